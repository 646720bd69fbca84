package lex

// SequenceSpace parts the values of a sequence. RFC 8142 puts a record separator before each.
const SequenceSpace = Space + "\x1e"

// Space is the white space of JSON, XML and WKT.
const Space = " \t\r\n"

// IsSpace reports whether c is white space.
func IsSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// SkipSpace takes the white space off the front of text.
func SkipSpace(text string) string {
	for text != "" && IsSpace(text[0]) {
		text = text[1:]
	}
	return text
}
