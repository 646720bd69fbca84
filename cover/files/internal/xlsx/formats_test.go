package xlsx

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func FuzzNumberFormat(f *testing.F) {
	f.Add(`[h]"°"mm"'"ss.00\"\S`, 0.3, false)
	f.Add(`[<0]#,##0, [$€-407];dd/mm/yy`, -1e300, true)
	f.Fuzz(func(t *testing.T, code string, x float64, from1904 bool) {
		s := styleOf(code)
		require.LessOrEqual(t, len(s.label), len(code))
		require.Less(t, len(s.text(x, from1904)), 40)
	})
}
