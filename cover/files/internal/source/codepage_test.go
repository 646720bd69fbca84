package source

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func TestEveryAliasAndTableNamesACodePage(t *testing.T) {
	for alias := range pageAliases {
		_, err := EncodingByName(alias)
		require.NoError(t, err)
	}
	for number, characters := range upperHalves {
		require.Equal(t, 128, utf8.RuneCountInString(characters), number)
	}
}

func TestOurOwnCodePagesDecodeLongText(t *testing.T) {
	text, guessed, err := DecodeText(strings.Repeat("\x98zmir \xdb", 5000), "CP857")
	require.NoError(t, err)
	require.Empty(t, guessed)
	require.Equal(t, strings.Repeat("İzmir █", 5000), text)
}
