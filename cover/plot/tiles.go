package plot

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
)

// The URL of tiles is a template, as Leaflet reads one. The script page/tiles.js fills it in.
var (
	tileAddress      = regexp.MustCompile(`^(https?://)((?:[A-Za-z0-9.-]|\{s\})+(?::\d+)?)/\S*$`)
	tilePlaceholder  = regexp.MustCompile(`\{[^{}]*\}`)
	tilePlaceholders = []string{"{z}", "{x}", "{y}", "{-y}", "{r}", "{s}"}
	tileSubdomains   = []string{"a", "b", "c"}
)

// tileServers checks the URL of some tiles, and returns the scheme and host of each server
// that the page may ask. There are none without a URL.
func tileServers(url string, problem cover.Problem) (servers []string, err error) {
	if url == "" {
		return nil, nil
	}
	if !problem.Geographic {
		return nil, errors.New("background tiles need a problem in longitude and latitude")
	}
	if err := checkPlaceholders(url); err != nil {
		return nil, err
	}
	match := tileAddress.FindStringSubmatch(url)
	if match == nil {
		return nil, fmt.Errorf("the URL of the tiles is %q, not one such as %s", url, exampleTiles)
	}
	for _, subdomain := range tileSubdomains {
		servers = append(servers, match[1]+strings.ReplaceAll(match[2], "{s}", subdomain))
	}
	return slices.Compact(servers), nil
}

const exampleTiles = "https://tiles.example.org/{z}/{x}/{y}.png"

func checkPlaceholders(url string) error {
	found := tilePlaceholder.FindAllString(url, -1)
	for _, name := range found {
		if !slices.Contains(tilePlaceholders, name) {
			return fmt.Errorf("the URL of the tiles has %q, which is none of %s; write its value in its place", name, strings.Join(tilePlaceholders, ", "))
		}
	}
	if slices.Contains(found, "{-y}") {
		found = append(found, "{y}")
	}
	for _, name := range []string{"{z}", "{x}", "{y}"} {
		if !slices.Contains(found, name) {
			return fmt.Errorf("the URL of the tiles is %q, which lacks %s, unlike %s", url, name, exampleTiles)
		}
	}
	return nil
}

// tileHost names the servers of a URL that has been checked, without the part in which they differ.
func tileHost(url string) string {
	host := tileAddress.FindStringSubmatch(url)[2]
	return strings.ReplaceAll(strings.TrimPrefix(host, "{s}."), "{s}", "*")
}
