//go:build (amd64 || arm64) && !purego

package vec

// For the forms without mask registers, these spell each byte of a [Block]'s mask as
// eight lanes, with all bits set or none. They are bits to select with and not numbers
// to multiply by, because 0 times an infinite scale would spoil the other columns.
var (
	masks32 [256][8]int32
	masks64 [256][8]int64
)

func init() {
	for mask := range masks32 {
		for lane := range masks32[mask] {
			bits := -(mask >> lane & 1)
			masks32[mask][lane] = int32(bits)
			masks64[mask][lane] = int64(bits)
		}
	}
}
