package plot_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/plot"
)

func TestThePageMayAskJustTheServersOfItsTiles(t *testing.T) {
	for url, want := range map[string][2]string{
		"https://tiles.example.org/{z}/{x}/{y}{r}.png":   {"https://tiles.example.org", "tiles.example.org"},
		"http://example.org:8080/{s}/{z}/{x}/{-y}?z={z}": {"http://example.org:8080", "example.org:8080"},
		"https://{s}.example.org/{z}/{x}/{y}.png":        {"https://a.example.org https://b.example.org https://c.example.org", "example.org"},
		"https://map-{s}.example.org/{z}/{x}/{y}.png":    {"https://map-a.example.org https://map-b.example.org https://map-c.example.org", "map-*.example.org"},
	} {
		var page strings.Builder
		require.NoError(t, plot.HTML(&page, cover.Problem{Geographic: true}, cover.Plan{}, plot.Options{Tiles: url}))
		require.Contains(t, page.String(), "img-src data: "+want[0]+`"`)
		require.Contains(t, page.String(), "Background: "+want[1]+"<")
	}
}

func TestAFaultInTheURLOfTilesIsNamed(t *testing.T) {
	for url, want := range map[string]string{
		"https://example.org/{z}/{x}/{y}.png?key={apikey}": `has "{apikey}"`,
		"https://example.org/{zoom}/{x}/{y}.png":           `has "{zoom}"`,
		"https://example.org/{z}/{x}/{Y}.png":              `has "{Y}"`,
		"https://example.org/{z}/{x}.png":                  "lacks {y}",
		"https://{z}.example.org/{x}/{y}.png":              "not one such as",
		"example.org/{z}/{x}/{y}.png":                      "not one such as",
	} {
		require.ErrorContains(t, plot.HTML(io.Discard, cover.Problem{Geographic: true}, cover.Plan{}, plot.Options{Tiles: url}), want, url)
	}
}
