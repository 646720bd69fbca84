package files

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

var xmlDeclaration = regexp.MustCompile(`^\s*<\?xml[^>]*encoding *= *["']([\w.:-]+)["']`)

// declaredEncoding returns the code page that XML names. Unicode shows in the
// bytes, whatever an editor has left in the declaration.
func declaredEncoding(data string) string {
	const longestDeclaration = 200
	match := xmlDeclaration.FindStringSubmatch(data[:min(len(data), longestDeclaration)])
	if match == nil || strings.HasPrefix(strings.ToLower(match[1]), "utf") || utf8.ValidString(data) {
		return ""
	}
	return match[1]
}

// An xmlFormat builds features as elements open and close. The path holds the
// names of the open elements, that in question last.
type xmlFormat interface {
	open(path []string, attributes attributes) error
	close(path []string, text string) error
}

// parseXML reads KML or GPX, and returns the addresses that KML links to.
func (l *layer) parseXML(text string) (links []string, err error) {
	l.system, l.noun = lonLat, "line"
	s := &xmlScanner{text: text}
	k := &kml{xmlFeature: xmlFeature{layer: l, line: s.line}}
	if err := walkXML(s, k, &gpx{k.xmlFeature}); err != nil {
		return nil, l.at(s.line(), err)
	}
	return k.links, nil
}

// walkXML hands each element to the format that the root names.
func walkXML(s *xmlScanner, kml, gpx xmlFormat) error {
	var (
		format      xmlFormat
		names, path []string // of the open elements, with their prefixes and without
	)
	for {
		t, err := s.next()
		switch {
		case err != nil:
			return err
		case t.name == "" && len(path) > 0:
			return errXMLEnds
		case t.name == "":
			return nil
		case t.opens && len(path) == maxNesting:
			return errTooDeep
		case t.opens:
			names, path, t.before = append(names, t.name), append(path, local(t.name)), ""
			switch root := path[0]; {
			case format != nil:
			case root == "kml" || root == "Document" || root == "Folder" || root == "Placemark":
				format = kml
			case root == "gpx":
				format = gpx
			default:
				return fmt.Errorf("this XML is neither KML nor GPX: its root is %s", excerpt(root))
			}
			if err := format.open(path, t.attributes); err != nil {
				return err
			}
		case len(names) == 0:
			return fmt.Errorf("the element %s is closed, but was never opened", excerpt(t.name))
		case names[len(names)-1] != t.name:
			return fmt.Errorf("the element %s is closed by %s", excerpt(names[len(names)-1]), excerpt(t.name))
		}
		if !t.closes {
			continue
		}
		text, err := xmlText(strings.TrimSpace(t.before))
		if err != nil {
			return err
		}
		if err := format.close(path, strings.TrimSpace(text)); err != nil {
			return err
		}
		names, path = names[:len(names)-1], path[:len(path)-1]
	}
}

// An xmlFeature is the feature being read.
type xmlFeature struct {
	*layer
	line  func() int
	place int
}

// setText adds a property, with its line breaks as XML means them.
func (x *xmlFeature) setText(name, text string) error {
	return x.set(property{name: name, text: strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")})
}

// lastTwo returns the name of an element's parent, and its own.
func lastTwo(path []string) (parent, name string) {
	if len(path) > 1 {
		parent = path[len(path)-2]
	}
	return parent, path[len(path)-1]
}
