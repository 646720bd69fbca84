package files

import (
	"io"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/schema"
)

// ReadInstance reads a problem in the instance format, and validates it. Keys
// that the format lacks are passed over, unless they look like misspellings.
func ReadInstance(r io.Reader) (cover.Problem, error) {
	instance, err := schema.ReadInstance(r, message.Fields)
	return instance.Problem, err
}

// WriteInstance writes a problem so that [ReadInstance] returns it whole. It
// refuses, before writing anything, what the format cannot hold: a site with a
// Shape, or a Region other than a [geom.Box] or a [geom.Polygon].
func WriteInstance(w io.Writer, p cover.Problem) error { return schema.WriteInstance(w, p) }

// ReadPlan reads a plan. Only its status, cost and sites must be there, and of
// each site the centre, the radius, and the id or the index.
func ReadPlan(r io.Reader) (cover.Plan, error) { return schema.ReadPlan(r, message.Fields) }

// WritePlan writes a plan so that [ReadPlan] returns it whole. If the plan names an Earth, its
// longitudes are written within ±180°, and a path that crosses the antimeridian gets a point on each side.
func WritePlan(w io.Writer, plan cover.Plan) error { return schema.WritePlan(w, plan) }

// WriteCurve writes the points of a curve as JSON. Each has its plan as [WritePlan] would
// write it, but without the list of uncovered stretches.
func WriteCurve(w io.Writer, points []cover.CurvePoint) error { return schema.WriteCurve(w, points) }
