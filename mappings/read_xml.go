package mappings

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// recordNames are the elements, in lower case, that hold one record in the formats we know.
var recordNames = map[string]bool{
	"record": true, "rec": true, "dc": true, "qdc": true, "qualifieddc": true, "simpledc": true,
	"doajarticle": true, "arxiv": true, "dif": true, "dim": true, "dublin_core": true,
}

// A walk finds the records in an XML file.
type walk struct {
	*file
	root      xmlscan.Name
	refusal   error    // the OAI-PMH error that the file holds in place of records
	overgrown bool     // a static repository did not fit in memory
	elements  nameList // outside the records
}

func (f *file) readXML(r io.Reader) error {
	s := xmlscan.NewStream(r)
	s.MaxSize, s.MaxDepth = f.mapper.window(), max(f.mapper.MaxDepth, xmlscan.DefaultMaxDepth)
	w := walk{file: f}
	w.children(s, "")
	switch {
	case f.count == 0 && strings.EqualFold(w.root.Local, "html"):
		return errors.New("it is an HTML page, not an export of records")
	case s.Err() != nil:
		return fmt.Errorf("after %d records: %w", f.count, s.Err())
	case w.overgrown:
		return fmt.Errorf("after %d records: the static repository holds more than %d MB; split it",
			f.count, maxStaticSize>>20)
	case f.count > 0:
		return f.census.verdict()
	case w.refusal != nil:
		return fmt.Errorf("no record in the file: %w", w.refusal)
	case f.mapper.table != nil && f.mapper.table.Record == "":
		return fmt.Errorf(`the file is XML, so the mapping must name the element that holds one record, `+
			`as in record = "Product"; the file has %s`, w.elements)
	case f.mapper.table != nil:
		return fmt.Errorf("no <%s> in the file, which has %s", f.mapper.table.Record, w.elements)
	}
	return fmt.Errorf("no MARC, DoGi or Dublin Core record in the file, whose root is %s and which has %s; %s",
		describeElement(w.root), w.elements, howToMap("xml"))
}

func (w *walk) children(s *xmlscan.Scanner, parent string) {
	for name := range s.Children() {
		w.root = cmp.Or(w.root, name)
		w.elements.add(name.Local)
		if w.element(s, name, parent); w.stopped || w.overgrown {
			return
		}
	}
}

func (w *walk) element(s *xmlscan.Scanner, name xmlscan.Name, parent string) {
	switch {
	case name.Local == "record" && (parent == "ListRecords" || parent == "GetRecord"):
		if o := oaipmh.ReadRecord(s); s.Err() == nil {
			w.emit(o)
		}
	case name.Local == "error" && parent == "OAI-PMH":
		w.refusal = &oaipmh.Error{Code: oaipmh.Code(s.Attr("code")), Message: squeeze(s.Text())}
	case name.Local == "Repository" && strings.Contains(name.Space, "static-repository"):
		w.staticRepository(s)
	case parent == "OAI-PMH" && name.Local != "ListRecords" && name.Local != "GetRecord":
		// The descriptions of a repository and of its sets may be Dublin Core too.
	case name.Local == "recordData":
		w.sruData(s)
	case name.Local == "record" && parent == "records" && w.root.Local == "searchRetrieveResponse":
		w.children(s, name.Local) // SRU's wrapper
	case w.isRecord(name):
		w.cut(s, name)
	default:
		w.children(s, name.Local)
	}
}

func (w *walk) isRecord(name xmlscan.Name) bool {
	if t := w.mapper.table; t != nil {
		return strings.EqualFold(name.Local, t.Record)
	}
	return recordNames[strings.ToLower(name.Local)] || name.Local == "Description" && w.root.Local == "RDF"
}

// cut emits the current element. Harvesting tools save OAI-PMH records outside their response,
// so one with a header is looked for here too.
func (w *walk) cut(s *xmlscan.Scanner, name xmlscan.Name) {
	data := s.Cut()
	if s.Err() != nil {
		return
	}
	if name.Local == "record" && !isMARCNamespace(name.Space) {
		inner := xmlscan.New(string(data))
		inner.Root()
		o := oaipmh.ReadRecord(inner)
		if inner.Err() == nil && o.Identifier != "" && (o.Deleted || o.Data != nil) {
			w.emit(o)
			return
		}
	}
	w.emit(record.Original{Data: data})
}

// sruData reads an SRU record, which is XML, or XML escaped as a string. A diagnostic in its
// place is no record.
func (w *walk) sruData(s *xmlscan.Scanner) {
	content := string(s.CutContent())
	if strings.HasPrefix(content, "&") || strings.HasPrefix(content, "<![CDATA[") {
		text := xmlscan.New("<x>" + content + "</x>")
		text.Root()
		content = strings.TrimSpace(text.Text())
	}
	if root := xmlscan.New(content).Root(); content != "" && !strings.HasPrefix(root.Local, "diagnostic") {
		w.emit(record.Original{Data: []byte(content)})
	}
}

// staticRepository emits each item once, in the richest format that it has. The formats come one
// after the other, so the items wait in memory; such a repository is small by definition.
func (w *walk) staticRepository(s *xmlscan.Scanner) {
	type item struct {
		record.Original
		rank int
	}
	var items []item
	position, size := map[string]int{}, 0
	for section := range s.Children() {
		if w.overgrown {
			break
		} else if section.Local != "ListRecords" {
			continue
		}
		prefix := s.Attr("metadataPrefix")
		for range s.Children() {
			o := oaipmh.ReadRecord(s)
			size += len(o.Data) + len(o.Identifier) + len(o.Datestamp) + itemOverhead*(1+len(o.Provenance))
			if w.overgrown = size > maxStaticSize; w.overgrown {
				break
			}
			next := item{o, Rank(prefix, xmlscan.New(string(o.Data)).Root().Space, "")}
			if i, ok := position[o.Identifier]; s.Err() == nil && (!ok || o.Identifier == "") {
				position[o.Identifier], items = len(items), append(items, next)
			} else if s.Err() == nil && next.rank > items[i].rank {
				items[i] = next
			}
		}
	}
	for _, it := range items {
		if !w.emit(it.Original) {
			return
		}
	}
}
