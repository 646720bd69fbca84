package words

import (
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func TestNumbersAndTextAreReadable(t *testing.T) {
	require.Equal(t, "98,338", Number(98338.1, 4))
	require.Equal(t, "-0.123", Number(-0.12345, 3))
	require.Equal(t, "1 site", Count(1, "site"))
	require.Equal(t, "1,200 stretches", Count(1200, "stretch"))
	require.NotRegexp(t, "[\x1b\n\u202e]", Printable("a\x1b[2J\nb\u202e", 40))
}
