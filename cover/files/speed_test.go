package files_test

import (
	"fmt"
	"log"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

func ExampleParseWind() {
	wind, err := files.ParseWind("18km/h@270")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f m/s from %g°\n", wind.Speed, wind.From)
	// Output: 5.0 m/s from 270°
}

func TestSpeedsHaveTheirUnits(t *testing.T) {
	for text, want := range map[string]float64{"20m/s": 20, "36 km/h": 10, "3600KT": 1852, "100mph": 44.704, "0m/s": 0} {
		got, err := files.ParseSpeed(text)
		require.NoError(t, err)
		require.InDelta(t, want, got, 1e-12)
	}
}

func TestABadWindSaysWhatIsWrong(t *testing.T) {
	for text, want := range map[string]string{
		"": "is not a speed", "1e999m/s@0": "is not a speed", "6,5m/s@0": "is not a speed", "6@270": "has no unit", "6bft@1": `the unit "bft"`,
		"-6kt@0": "below 0", "6m/s": "the bearing", "6m/s@361": "the bearing", "6m/s@NaN": "the bearing", "6m/s@W": "the bearing",
	} {
		wind, err := files.ParseWind(text)
		require.ErrorContains(t, err, want, text)
		require.Equal(t, cover.Wind{}, wind)
	}
}

func FuzzWind(f *testing.F) {
	f.Add("6.5kt@270°")
	f.Fuzz(func(t *testing.T, text string) {
		if wind, err := files.ParseWind(text); err == nil {
			require.True(t, wind.Speed >= 0 && !math.IsInf(wind.Speed, 1) && math.Abs(wind.From) <= 360)
		}
	})
}
