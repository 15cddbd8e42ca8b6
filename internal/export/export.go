// Package export writes lists of records to files.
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

type format struct {
	head, foot string
	write      func(io.Writer, *record.Record) error
}

const xmlHead, xmlFoot = `<?xml version="1.0" encoding="UTF-8"?>` + "\n<records>\n", "</records>\n"

var formats = map[string]format{
	"jsonl":  {write: writeJSON},
	"oai_dc": {xmlHead, xmlFoot, xmlWriter(dcxml.AppendSimple)},
	"qdc": {xmlHead, xmlFoot, xmlWriter(func(dst []byte, r *record.Record) []byte {
		return dcxml.AppendQualified(dst, r, "")
	})},
	"csv": {head: csvHead(), write: writeCSV},
}

// Formats lists the names of the formats, for a help text.
func Formats() string { return strings.Join(slices.Sorted(maps.Keys(formats)), ", ") }

// A Writer writes records in one format.
type Writer struct {
	out    *bufio.Writer
	format format
}

// NewWriter starts a list in the named format.
func NewWriter(w io.Writer, name string) (*Writer, error) {
	f, ok := formats[name]
	if !ok {
		return nil, fmt.Errorf("the format must be one of %s, not %q", Formats(), name)
	}
	out := bufio.NewWriterSize(w, 64<<10)
	_, err := out.WriteString(f.head)
	return &Writer{out, f}, err
}

// Write adds a record to the list.
func (w *Writer) Write(r *record.Record) error { return w.format.write(w.out, r) }

// Close ends the list. It leaves the underlying writer open.
func (w *Writer) Close() error {
	if _, err := w.out.WriteString(w.format.foot); err != nil {
		return err
	}
	return w.out.Flush()
}

func writeJSON(w io.Writer, r *record.Record) error {
	enc := json.NewEncoder(w)
	enc.SetEscapeHTML(false)
	return enc.Encode(r)
}

func xmlWriter(appendRecord func([]byte, *record.Record) []byte) func(io.Writer, *record.Record) error {
	return func(w io.Writer, r *record.Record) error {
		buf := append(xmlscan.AppendAttr([]byte("<record"), "id", r.ID), '>')
		_, err := w.Write(append(appendRecord(buf, r), "</record>\n"...))
		return err
	}
}
