package geojson

import (
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// signOfMore returns what shows that a server sent only some of a collection's features, or "".
// The first sign is that of ArcGIS, and the others those of WFS and OGC API.
func signOfMore(collection *jsonscan.Object, sent int) string {
	const arcGIS = "exceededTransferLimit"
	if collection.Take(arcGIS) == "true" || collection.Take("properties").Object().Take(arcGIS) == "true" {
		return fmt.Sprintf("%q is true", arcGIS)
	}
	for _, key := range []string{"numberMatched", "totalFeatures"} {
		matched, err := collection.Take(key).Integer()
		if err == nil && matched > sent {
			return fmt.Sprintf("%q is %d, but it has %d", key, matched, sent)
		}
		if err == nil {
			return "" // some servers link to a next page even from the last
		}
	}
	for _, link := range collection.Take("links").Items() {
		if link.Object().Take("rel").Text() == "next" {
			return "it links to a next page"
		}
	}
	return ""
}

// validity returns the dates between which an ED-318 collection holds, in words, or "".
func validity(collection *jsonscan.Object) string {
	metadata := collection.Take("metadata").Object()
	dates := ""
	if from := metadata.Take("validFrom").Text(); from != "" {
		dates += " from " + message.Excerpt(from)
	}
	if to := metadata.Take("validTo").Text(); to != "" {
		dates += " until " + message.Excerpt(to)
	}
	return dates
}

// noteWhole reports what was found of the file as a whole.
func (g *reader) noteWhole() {
	if g.cutShort != "" {
		missing := "features"
		if g.Zones {
			missing = "zones"
		}
		g.Note("%s are missing, since its server sent only some: %s; download the rest, or a smaller area", missing, g.cutShort)
	}
	if g.validity != "" && g.Zones {
		g.Note("is valid%s, which is not checked", g.validity)
	}
	if g.circlesInFeet > 0 {
		g.Note("the radius of %s is taken in feet, as uomDimensions says", message.Count(g.circlesInFeet, "circle"))
	}
}
