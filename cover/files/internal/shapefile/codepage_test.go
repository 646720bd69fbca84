package shapefile

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEveryLanguageDriverNamesOneKnownCodePage(t *testing.T) {
	seen := map[byte]bool{}
	for page, drivers := range languageDrivers {
		require.NotNil(t, codePage(page), page)
		for _, driver := range []byte(drivers) {
			require.False(t, seen[driver], "%#x", driver)
			seen[driver] = true
		}
	}
}
