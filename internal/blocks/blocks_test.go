package blocks

import (
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func TestAListHoldsWhatWasAppendedSinceItsReset(t *testing.T) {
	var list List[int]
	for _, length := range []int{3, 2*blockLength + 1, blockLength, 0, 3 * blockLength} {
		list.Reset()
		var want, got []int
		for i := range length {
			list.Append(length + i)
			want = append(want, length+i)
		}
		for _, item := range list.All() {
			got = append(got, *item)
		}
		require.Equal(t, length, list.Len())
		require.Equal(t, want, got)
	}
}
