package edition

import (
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// A markup is an XML document being written. Attributes are names and values in turn.
type markup struct {
	data  []byte
	depth int
}

// in writes an element round what another function writes.
func (m *markup) in(name string, content func(), attributes ...string) {
	m.start(name, attributes)
	m.data = append(m.data, '>')
	m.depth++
	content()
	m.depth--
	m.newLine()
	m.data = append(m.data, "</"+name+">"...)
}

// leaf writes an element that holds only text.
func (m *markup) leaf(name, text string, attributes ...string) {
	m.start(name, attributes)
	if text == "" {
		m.data = append(m.data, "/>"...)
		return
	}
	m.data = append(xmlscan.AppendEscaped(append(m.data, '>'), text), "</"+name+">"...)
}

func (m *markup) start(name string, attributes []string) {
	m.newLine()
	m.data = append(m.data, "<"+name...)
	for pair := range slices.Chunk(attributes, 2) {
		m.data = xmlscan.AppendAttr(m.data, pair[0], pair[1])
	}
}

func (m *markup) newLine() { m.data = append(m.data, "\n"+strings.Repeat(" ", m.depth)...) }

func (m *markup) writeTo(w io.Writer) error {
	_, err := w.Write(slices.Concat([]byte(strings.TrimSpace(xml.Header)), m.data, []byte("\n")))
	return err
}
