package mip

import "math"

const (
	// epsilon is twice the relative error of one operation on float64.
	epsilon = 0x1p-52
	// exactIntegers is the magnitude below which a whole number and its neighbours are exact.
	exactIntegers = 1 << 52
	// dataNoise is the relative error allowed for in a number that is not whole:
	// it stands for a decimal, or for a short sum of decimals. Whole numbers are
	// taken as exact.
	dataNoise = 1e-14
)

// roundoff bounds the error of n plain operations, as a share of the magnitude of their terms.
func roundoff(n int) float64 { return float64(n+2) * epsilon }

// A sum is a dot product in twice the working precision: Dot2 of Ogita, Rump and
// Oishi (2005). It is exact for whole numbers of any size that occurs here.
type sum struct {
	head, tail float64
	slop       float64 // epsilon times it bounds the error of tail
}

// add adds a·b, which must be finite.
func (s *sum) add(a, b float64) {
	product := float64(a * b) // the conversion forbids a fused operation
	head := s.head + product
	kept := head - s.head
	lost := (s.head - (head - kept)) + (product - kept) + math.FMA(a, b, -product)
	s.head = head
	s.tail += lost
	s.slop += math.Abs(lost) + math.Abs(s.tail)
}

func (s *sum) value() float64 { return s.head + s.tail }

// below returns a number that is not above the exact sum, and equals it if no digit was lost.
func (s *sum) below() float64 {
	if s.slop == 0 {
		return s.head
	}
	return math.Nextafter(s.head+(s.tail-2*epsilon*s.slop), math.Inf(-1))
}

// above is the reverse of below.
func (s *sum) above() float64 { return -(&sum{-s.head, -s.tail, s.slop}).below() }

// quotientBelow returns the greatest number that is not above a/b.
func quotientBelow(a, b float64) float64 {
	q := a / b
	if math.FMA(q, b, -a)*math.Copysign(1, b) > 0 {
		return math.Nextafter(q, math.Inf(-1))
	}
	return q
}

// isWhole reports whether x is a whole number, or infinite.
func isWhole(x float64) bool { return x == math.Trunc(x) }

// noiseOf returns the error that a number of the data may carry.
func noiseOf(x float64) float64 {
	if isWhole(x) {
		return 0
	}
	return dataNoise * math.Abs(x)
}
