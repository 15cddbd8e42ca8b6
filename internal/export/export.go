// Package export writes lists of records to files, and describes records to reference managers.
package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

type writeFunc func(io.Writer, *record.Record) error

type format struct {
	mediaType, extension string
	head, foot           string
	// start returns the writer of one list, which may remember the records it has seen.
	start func() writeFunc
}

func stateless(write writeFunc) func() writeFunc { return func() writeFunc { return write } }

const xmlHead, xmlFoot = `<?xml version="1.0" encoding="UTF-8"?>` + "\n<records>\n", "</records>\n"

var formats = map[string]format{
	"jsonl":  {"application/x-ndjson", ".jsonl", "", "", stateless(writeJSON)},
	"oai_dc": {"application/xml", ".xml", xmlHead, xmlFoot, stateless(xmlWriter(dcxml.AppendSimple))},
	"qdc":    {"application/xml", ".xml", xmlHead, xmlFoot, stateless(xmlWriter(appendQualified))},
	"csv":    {"text/csv", ".csv", csvHead(), "", stateless(writeCSV)},
	"ris":    {"application/x-research-info-systems", ".ris", "", "", stateless(writeRIS)},
	"bibtex": {"application/x-bibtex", ".bib", "", "", startBibTeX},
	"csl":    {"application/vnd.citationstyles.csl+json", ".json", "[", "\n]\n", startCSL},
}

// MediaType returns the Content-Type of the named format, with its charset, and the extension of
// its files, with the dot. Both are empty if there is no such format.
func MediaType(format string) (mediaType, extension string) {
	f, ok := formats[format]
	if !ok {
		return "", ""
	}
	return f.mediaType + "; charset=utf-8", f.extension
}

// Formats lists the names of the formats, for a help text.
func Formats() string { return strings.Join(slices.Sorted(maps.Keys(formats)), ", ") }

// A Writer writes records in one format.
type Writer struct {
	out   *bufio.Writer
	write writeFunc
	foot  string
}

// NewWriter starts a list in the named format.
func NewWriter(w io.Writer, name string) (*Writer, error) {
	f, ok := formats[name]
	if !ok {
		return nil, fmt.Errorf("the format must be one of %s, not %q", Formats(), name)
	}
	out := bufio.NewWriterSize(w, 64<<10)
	_, err := out.WriteString(f.head)
	return &Writer{out, f.start(), f.foot}, err
}

// Write adds a record to the list.
func (w *Writer) Write(r *record.Record) error { return w.write(w.out, r) }

// Close ends the list. It leaves the underlying writer open.
func (w *Writer) Close() error {
	if _, err := w.out.WriteString(w.foot); err != nil {
		return err
	}
	return w.out.Flush()
}

func writeJSON(w io.Writer, r *record.Record) error {
	enc := json.NewEncoder(w)
	enc.SetEscapeHTML(false)
	return enc.Encode(r)
}

func appendQualified(dst []byte, r *record.Record) []byte {
	return dcxml.AppendQualified(dst, r, "")
}

func xmlWriter(appendRecord func([]byte, *record.Record) []byte) writeFunc {
	return func(w io.Writer, r *record.Record) error {
		buf := append(xmlscan.AppendAttr([]byte("<record"), "id", r.ID), '>')
		_, err := w.Write(append(appendRecord(buf, r), "</record>\n"...))
		return err
	}
}
