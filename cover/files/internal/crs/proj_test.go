package crs

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/testkit"
)

// A reference is what PROJ makes of a code.
type reference struct {
	Code, Method string
	WKT          map[string]string
	// Points are a longitude and a latitude, then x and y by the code, then x and y by our WKT.
	Points [][6]float64
}

// python runs a script, or skips the test if there is no pyproj.
func python(t *testing.T, script, input string) *json.Decoder {
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), name, "-c", "import numpy, pyproj").Run() != nil {
			continue
		}
		var out, complaints bytes.Buffer
		command := exec.CommandContext(t.Context(), name, script)
		command.Stdin, command.Stdout, command.Stderr = strings.NewReader(input), &out, &complaints
		require.NoError(t, command.Run(), &complaints)
		return json.NewDecoder(&out)
	}
	t.Skip("pyproj is not installed")
	return nil
}

// metresApart is good for places that are close.
func metresApart(lon1, lat1, lon2, lat2 float64) float64 {
	return wgs84.Radius * degree * math.Hypot(math.Remainder(lon1-lon2, 360)*math.Cos(lat1*degree), lat1-lat2)
}

func TestEveryCodeAgreesWithPROJ(t *testing.T) {
	testkit.SkipUnlessLong(t)
	var input strings.Builder
	for _, e := range loadTable().entries {
		if e.obstacle == "" {
			fmt.Fprintf(&input, "%s\t%s\n", e.id, byCode(e.id).WKT())
		}
	}
	var supported, others, points, texts int
	worst := 0.0
	for references := python(t, "testdata/reference.py", input.String()); references.More(); {
		var r reference
		require.NoError(t, references.Decode(&r))
		s, err := Parse(r.Code)
		require.NoError(t, err)
		texts += checkSpellings(t, s, r)
		if s.Obstacle() != "" {
			_, _, ok := s.Chart().Locate(1000, 1000)
			assert.False(t, ok, r.Code)
			others++
			continue
		}
		assert.GreaterOrEqual(t, len(r.Points), 9, r.Code)
		supported, points, worst = supported+1, points+len(r.Points), max(worst, checkPoints(t, s, r))
	}
	require.Equal(t, strings.Count(input.String(), "\n"), supported)
	t.Logf("%d codes agree to %.2g m at %d points; %d are not supported; %d texts were read", supported, worst, points, others, texts)
}

// checkPoints returns the greatest error, in metres, forward or back.
func checkPoints(t *testing.T, s System, r reference) (worst float64) {
	chart, metres := s.Chart(), s.unit
	if s.Geographic {
		metres *= wgs84.Radius * degree
	}
	for _, p := range r.Points {
		lon, lat, ok := chart.Locate(p[2], p[3])
		miss := max(metresApart(lon, lat, p[0], p[1]), metres*math.Hypot(p[2]-p[4], p[3]-p[5]))
		if !s.Geographic {
			x, y := chart.projection.Forward(p[0]-s.meridian, p[1])
			miss = max(miss, math.Hypot(x-p[2]*chart.factor[0], y-p[3]*chart.factor[1]))
		}
		if !assert.True(t, ok && miss < 0.01, "%s (%s) at %v: %v, %g m", r.Code, r.Method, p, ok, miss) {
			break
		}
		worst = max(worst, miss)
	}
	return worst
}

// checkSpellings returns the number of texts that PROJ has for a code.
func checkSpellings(t *testing.T, s System, r reference) (texts int) {
	r.WKT["ours"] = s.WKT()
	for version, text := range r.WKT {
		// Version 1 drops the latitude that makes EPSG:3752 void, and is then a sound Mercator.
		if text == "" || r.Code == "EPSG:3752" && strings.HasPrefix(version, "WKT1") {
			continue
		}
		texts++
		read, err := Parse(text)
		if s.Obstacle() != "" {
			assert.True(t, err != nil || read.Obstacle() != "", "%s in %s is taken for %s: %s", r.Code, version, read.Name, text)
		} else {
			assert.True(t, err == nil && read.Same(s), "%s in %s is taken for %s (%v %s): %s", r.Code, version, read.Name, err, read.Obstacle(), text)
		}
	}
	return texts
}
