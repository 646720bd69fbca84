package files

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// kml reads each placemark as a feature, with its name, description and extended data.
type kml struct {
	xmlFeature
	id, dataName string
	// These are the first paths of the polygon and the gx:MultiTrack being read.
	firstRing, firstTrack int
	interpolate           bool // the tracks are joined
	overlays              int
	links                 []string
}

func (k *kml) open(path []string, attributes attributes) (err error) {
	switch _, name := lastTwo(path); name {
	case "Placemark":
		k.place = k.line()
		k.id, err = attributes.get("id")
	case "Data", "SimpleData":
		k.dataName, err = attributes.get("name")
	case "Polygon":
		k.firstRing = k.ends.len
	case "MultiTrack":
		k.firstTrack, k.interpolate = k.ends.len, false
	case "GroundOverlay", "PhotoOverlay":
		k.overlays++
	}
	return err
}

func (k *kml) close(path []string, text string) error {
	parent, name := lastTwo(path)
	if len(path) == 1 {
		k.skipped(k.overlays, "overlay", "(only placemarks are read)")
		k.overlays = 0
	}
	switch {
	case name == "href" && (parent == "Link" || parent == "Url") && slices.Contains(path, "NetworkLink"):
		if len(k.links) == maxFeatures {
			return errLimit(maxFeatures, "links")
		}
		k.links = append(k.links, strings.Clone(text))
	case !slices.Contains(path, "Placemark"):
	case name == "Placemark":
		var id []byte
		if k.id != "" {
			id, _ = json.Marshal(k.id) // a string cannot fail
		}
		return k.endFeature(k.place, value(id))
	case parent == "Placemark" && (name == "name" || name == "description" || name == "address"):
		return k.setText(name, text)
	case name == "SimpleData" || parent == "Data" && name == "value":
		return k.setText(k.dataName, text)
	default:
		return k.closeGeometry(path, text)
	}
	return nil
}

func (k *kml) closeGeometry(path []string, text string) error {
	switch parent, name := lastTwo(path); {
	case name == "coord" && parent == "Track":
		return k.trackPoint(text)
	case name == "Track":
		k.endPath(linePath)
	case name == "interpolate" && parent == "MultiTrack":
		k.interpolate = text == "1" || strings.EqualFold(text, "true")
	case name == "MultiTrack" && k.interpolate:
		k.joinLines(k.firstTrack)
		k.interpolate = false
	case name == "Polygon":
		k.markShell(k.firstRing)
	case name != "coordinates":
	case parent == "Point":
		return k.coordinates(text, pointsPath)
	case slices.Contains(path, "Polygon"):
		return k.coordinates(text, holePath)
	case parent == "LineString" || parent == "LinearRing":
		return k.coordinates(text, linePath)
	}
	return nil
}

// trackPoint reads a gx:coord. An empty one stands for a time without a fix.
func (k *kml) trackPoint(text string) error {
	if text == "" {
		return nil
	}
	if strings.Contains(text, ",") {
		return k.tuple(text)
	}
	x, rest := cutWord(text)
	y, rest := cutWord(rest)
	_, rest = cutWord(rest)
	return k.pair(x, y, rest == "", text)
}

// cutWord parts text at its first run of spaces.
func cutWord(text string) (word, rest string) {
	end := 0
	for end < len(text) && !isSpace(text[end]) {
		end++
	}
	return text[:end], skipSpace(text[end:])
}

// coordinates reads tuples that spaces separate. People also put spaces beside the commas of a tuple.
func (k *kml) coordinates(text string, kind pathKind) error {
	for text != "" {
		word, rest := cutWord(text)
		for commas := strings.Count(word, ","); rest != "" && commas < 3; commas += strings.Count(word, ",") {
			if rest[0] != ',' && !strings.HasSuffix(text[:len(text)-len(rest)], ", ") {
				break
			}
			word, rest = cutWord(rest)
		}
		if err := k.tuple(text[:len(text)-len(rest)]); err != nil {
			return err
		}
		text = rest
	}
	k.endPath(kind)
	return nil
}

func (k *kml) tuple(text string) error {
	x, rest, _ := strings.Cut(text, ",")
	y, altitude, _ := strings.Cut(rest, ",")
	return k.pair(strings.TrimSpace(x), strings.TrimSpace(y), !strings.Contains(altitude, ","), text)
}

// pair adds a point, of which whole is all that was written.
func (k *kml) pair(lon, lat string, nothingMore bool, whole string) error {
	x, xOK := plainNumber(lon)
	y, yOK := plainNumber(lat)
	if !xOK || !yOK || !nothingMore {
		return fmt.Errorf("the coordinates %s are not longitude,latitude with an optional altitude", excerpt(strings.TrimSpace(whole)))
	}
	return k.position(x, y)
}

// skippedLinks reports links that were not followed.
func (l *layer) skippedLinks(links []string) {
	if len(links) > 0 {
		l.skipped(len(links), "network link", "(only those to files within a KMZ are followed): "+listNames(links))
	}
}
