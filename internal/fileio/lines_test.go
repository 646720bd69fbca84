package fileio

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestUTF16IsKnownByItsMarkOrItsZeros(t *testing.T) {
	for _, data := range []string{"\xff\xfea\x00b\x00", "\xfe\xff\x00a\x00b", "a\x00b\x00", "\x00a\x00b"} {
		for _, head := range []string{data[:2], data[:4]} {
			text, err := UTF16(head).NewDecoder().String(data)
			require.NoError(t, err)
			require.Equal(t, "ab", text)
		}
	}
	for _, head := range []string{"", "a", "ab", "\x00\x00", "a\x00bc", "a\x00\x00b", "\uFEFFa"} {
		require.Nil(t, UTF16(head), "%q", head)
	}
}
