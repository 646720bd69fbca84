package geom

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// An Ellipsoid is the image of the unit ball under an affine map, in any
// dimension. Make one with [NewEllipsoid].
type Ellipsoid struct {
	center, halfWidth Point   // halfWidth has one for each coordinate
	toUnit            []Point // the rows of the map's inverse
}

// maxAxesCondition is the condition number of the axes' directions past which the
// inverse map has too few good digits.
const maxAxesCondition = 1e6

// NewEllipsoid returns the set of the points center + Σ u[k] axes[k] with |u| ≤ 1.
// There is one axis for each dimension. Axes at right angles are the semi-axes,
// but any independent ones will do.
func NewEllipsoid(center Point, axes ...Point) (Ellipsoid, error) {
	dim := len(center)
	if dim == 0 || !finitePoint(center, dim) {
		return Ellipsoid{}, fmt.Errorf("centre %v is not a finite point", center)
	}
	if len(axes) != dim {
		return Ellipsoid{}, fmt.Errorf("%d axes for %d dimensions", len(axes), dim)
	}
	e := Ellipsoid{center: slices.Clone(center), halfWidth: make(Point, dim)}
	directions := mat.NewDense(dim, dim, nil)
	for k, axis := range axes {
		length := floats.Norm(axis, 2)
		if !finitePoint(axis, dim) || length == 0 {
			return Ellipsoid{}, fmt.Errorf("axis %d is %v, not a finite, non-zero vector of %d coordinates", k, axis, dim)
		}
		for i, x := range axis {
			directions.Set(i, k, x/length)
			e.halfWidth[i] = math.Hypot(e.halfWidth[i], x)
		}
	}
	var inverse mat.Dense
	if err := inverse.Inverse(directions); err != nil || mat.Norm(&inverse, 1) > maxAxesCondition {
		return Ellipsoid{}, errors.New("the axes are not independent")
	}
	for k, axis := range axes {
		row := mat.Row(nil, k, &inverse)
		floats.Scale(1/floats.Norm(axis, 2), row)
		e.toUnit = append(e.toUnit, row)
	}
	return e, nil
}

// finitePoint reports whether p has dim coordinates, all finite.
func finitePoint(p Point, dim int) bool {
	return len(p) == dim && !slices.ContainsFunc(p, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) })
}

// Bounds returns the smallest box that holds the ellipsoid.
func (e Ellipsoid) Bounds() Box {
	box := Box{slices.Clone(e.center), slices.Clone(e.center)}
	floats.Sub(box.Min, e.halfWidth)
	floats.Add(box.Max, e.halfWidth)
	return box
}

// Span returns the part of s that lies in the ellipsoid. An affine map keeps the
// parameter, so that is the span of the unit ball on the segment's preimage.
func (e Ellipsoid) Span(s Segment) Span {
	dim := len(e.center)
	room := make(Point, 3*dim)
	origin, local := room[:dim], Segment{room[dim : 2*dim], room[2*dim:]}
	for k, row := range e.toUnit {
		for i, c := range e.center {
			local.A[k] += row[i] * (s.A[i] - c)
			local.B[k] += row[i] * (s.B[i] - c)
		}
	}
	return Ball{origin, 1}.Span(local)
}
