package rdf

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

const xmlNamespace = "http://www.w3.org/XML/1998/namespace"

// An element is a start tag, with what it inherits.
type element struct {
	xml.StartElement // its names have their prefixes, as written
	parent           *element
	namespaces       map[string]string // those that it declares
	base, lang       string
}

func (e *element) namespace(prefix string) (uri string, declared bool) {
	for ; e != nil; e = e.parent {
		if uri, ok := e.namespaces[prefix]; ok {
			return uri, uri != ""
		}
	}
	if prefix == "xml" {
		return xmlNamespace, true
	}
	return "", false
}

func isDeclaration(a xml.Attr) bool {
	return a.Name.Space == "xmlns" || a.Name == xml.Name{Local: "xmlns"}
}

func qualified(name xml.Name) string { return strings.TrimPrefix(name.Space+":"+name.Local, ":") }

// An xmlReader reads RDF/XML. It is built on encoding/xml, since xmlscan mends text, drops the prefixes
// of attributes and knows no entities, any of which would change a graph.
type xmlReader struct {
	graph
	text    string
	decoder *xml.Decoder
}

func newXMLReader(text string) *xmlReader {
	p := &xmlReader{text: text, decoder: xml.NewDecoder(strings.NewReader(text))}
	p.graph = newGraph(text, func() int { return lineAt(text, int(p.decoder.InputOffset())) })
	p.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is decoded
	return p
}

// next returns the text up to the next child of parent, and that child, or nil at parent's end.
func (p *xmlReader) next(parent *element) (string, *element) {
	var text strings.Builder
	for p.err == nil {
		start := p.decoder.InputOffset()
		token, err := p.decoder.RawToken()
		switch token := token.(type) {
		case xml.CharData:
			text.Write(token)
		case xml.Directive:
			if parent.parent == nil {
				p.declareEntities(string(token))
			}
		case xml.StartElement:
			return text.String(), p.enter(parent, token, p.text[start:p.decoder.InputOffset()])
		case xml.EndElement:
			if token.Name != parent.Name {
				p.failf("</%.60s> closes <%.60s>", qualified(token.Name), qualified(parent.Name))
			}
			return text.String(), nil
		case nil:
			if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
				p.failf("%.200s", fault.Msg)
			} else if !errors.Is(err, io.EOF) {
				p.failf("%.200s", err.Error())
			} else if parent.parent != nil {
				p.failf("the file ends inside <%.60s>", qualified(parent.Name))
			}
			return text.String(), nil
		}
	}
	return "", nil
}

// child returns the next child of an element that may hold no text.
func (p *xmlReader) child(parent *element) *element {
	text, child := p.next(parent)
	p.refuseText(text)
	return child
}

func (p *xmlReader) refuseText(text string) {
	if text = strings.TrimSpace(text); text != "" {
		p.failf("the text %.40q stands where only elements may", text)
	}
}

var attributeSpace = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ", "\t", " ")

func (p *xmlReader) enter(parent *element, tag xml.StartElement, written string) *element {
	e := &element{StartElement: tag, parent: parent, base: parent.base, lang: parent.lang}
	for _, a := range tag.Attr {
		// XML reads a line end in an attribute as a space, but not "&#10;". encoding/xml keeps both.
		if strings.ContainsAny(a.Value, "\n\t") {
			again := xml.NewDecoder(strings.NewReader(attributeSpace.Replace(written)))
			again.Entity = p.decoder.Entity
			token, _ := again.RawToken() // it has been read once
			e.StartElement, _ = token.(xml.StartElement)
			break
		}
	}
	for _, a := range e.Attr {
		switch {
		case isDeclaration(a):
			if e.namespaces == nil {
				e.namespaces = map[string]string{}
			}
			e.namespaces[strings.TrimPrefix(qualified(a.Name)[len("xmlns"):], ":")] = a.Value
		case a.Name == xml.Name{Space: "xml", Local: "base"}:
			e.base = p.resolved(parent.base, a.Value).Value
		case a.Name == xml.Name{Space: "xml", Local: "lang"}:
			if e.lang = strings.ReplaceAll(strings.TrimSpace(a.Value), "_", "-"); !isLanguageTag(e.lang) {
				p.failf("%.40q is not a language tag", a.Value)
			}
		}
	}
	return e
}

// expand returns the IRI that the name of e, or of one of its attributes, stands for.
func (p *xmlReader) expand(e *element, name xml.Name) Term {
	namespace, declared := e.namespace(name.Space)
	if !declared {
		p.failf("%.60q is in no declared namespace", qualified(name))
	} else if !hasScheme(namespace) {
		return p.resolved(e.base, namespace+name.Local)
	}
	return p.iri(namespace, name.Local)
}
