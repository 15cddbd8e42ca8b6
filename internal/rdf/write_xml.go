package rdf

import (
	"encoding/xml"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type xmlLayout []Prefix

const endOfDescription = "  </rdf:Description>\n"

func (l xmlLayout) opening() string {
	var text strings.Builder
	for _, p := range l {
		text.WriteString("\n   " + attribute("xmlns:"+p.Name, p.Namespace))
	}
	return xml.Header + "<rdf:RDF" + text.String() + ">\n"
}

func (l xmlLayout) statement(t Triple, previous *Triple) (text string, _ error) {
	const cannot = "RDF/XML cannot write %s %s of %s; Turtle and N-Triples can"
	name, declaration := l.element(t.Predicate.Value)
	if name == "" {
		return "", fmt.Errorf(cannot, "an element for the predicate", t.Predicate, t.Subject)
	}
	if previous == nil || previous.Subject != t.Subject {
		if text = "  <rdf:Description" + reference("rdf:about", t.Subject) + ">\n"; previous != nil {
			text = endOfDescription + text
		}
	}
	text += "    <" + name + declaration
	switch o := t.Object; {
	case o.Kind != LiteralKind:
		text += reference("rdf:resource", o) + "/>\n"
	case o.Lang != "":
		text += attribute("xml:lang", o.Lang)
	case o.Datatype != "":
		text += attribute("rdf:datatype", o.Datatype)
	}
	if t.Object.Kind == LiteralKind {
		text += ">" + textEscaper.Replace(t.Object.Value) + "</" + name + ">\n"
	}
	if strings.ContainsFunc(text, isBarredFromXML) || !utf8.ValidString(text) {
		return "", fmt.Errorf(cannot, "the control character in", t.Predicate, t.Subject)
	}
	return text, nil
}

func (xmlLayout) closing(last *Triple) string {
	if last == nil {
		return "</rdf:RDF>\n"
	}
	return endOfDescription + "</rdf:RDF>\n"
}

func isBarredFromXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF
}

func reference(name string, t Term) string {
	if t.Kind == BlankKind {
		return attribute("rdf:nodeID", safeLabel(t.Value))
	}
	return attribute(name, t.Value)
}

// element returns the name for a predicate, if it ends in one, and the declaration that it needs.
func (l xmlLayout) element(predicate string) (name, declaration string) {
	local := predicate[len(strings.TrimRightFunc(predicate, isNameChar)):]
	local = strings.TrimLeftFunc(local, func(r rune) bool { return r != '_' && !unicode.Is(nameStart, r) })
	namespace := strings.TrimSuffix(predicate, local)
	if local == "" || isReserved(predicate) || !hasScheme(namespace) || !isXMLName(local) {
		return "", ""
	}
	for _, p := range l {
		if p.Namespace == namespace {
			return p.Name + ":" + local, ""
		}
	}
	return "ns:" + local, attribute("xmlns:ns", namespace)
}

// isXMLName asks the reader, which like many keeps to the fewer letters of XML's fourth edition.
func isXMLName(name string) bool {
	if isPlainName(name) {
		return true
	}
	_, err := xml.NewDecoder(strings.NewReader("<" + name + "/>")).RawToken()
	return err == nil
}
