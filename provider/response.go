package provider

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"time"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

// A response is an OAI-PMH document being written. It is sent only when whole, so a failure
// never looks like the end of a list.
type response struct {
	buf     []byte
	baseURL string
	now     time.Time
}

func (out *response) raw(s string)    { out.buf = append(out.buf, s...) }
func (out *response) open(tag string) { out.buf = append(append(append(out.buf, '<'), tag...), '>') }
func (out *response) close(tag string) {
	out.buf = append(append(append(out.buf, "</"...), tag...), '>')
}
func (out *response) attr(name, value string)  { out.buf = xmlscan.AppendAttr(out.buf, name, value) }
func (out *response) element(tag, text string) { out.buf = xmlscan.AppendElement(out.buf, tag, text) }

func (out *response) date(tag string, t time.Time) {
	out.open(tag)
	out.buf = t.UTC().AppendFormat(out.buf, time.RFC3339)
	out.close(tag)
}

// openInSchema opens one of the protocol's containers, whose schema is named after its namespace.
func (out *response) openInSchema(tag, namespace string) {
	for _, s := range [...]string{
		"<", tag, ` xmlns="`, namespace, `" xmlns:xsi="` + oaipmh.XSINamespace + `" xsi:schemaLocation="`,
		namespace, " ", namespace, `.xsd">`,
	} {
		out.raw(s)
	}
}

// begin starts the document, from scratch, and echoes the request.
func (out *response) begin(arguments url.Values) {
	out.buf = out.buf[:0]
	out.raw(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" +
		`<OAI-PMH xmlns="` + oaipmh.Namespace + `" xmlns:xsi="` + oaipmh.XSINamespace +
		`" xsi:schemaLocation="` + oaipmh.Namespace + " " + oaipmh.Namespace + `OAI-PMH.xsd">` + "\n")
	out.date("responseDate", out.now)
	out.raw("\n<request")
	for _, name := range slices.Sorted(maps.Keys(arguments)) {
		if value := arguments.Get(name); name == "identifier" {
			out.attr(name, oaipmh.AsURI(value))
		} else {
			out.attr(name, value)
		}
	}
	out.raw(">")
	out.buf = xmlscan.AppendEscaped(out.buf, out.baseURL)
	out.raw("</request>\n")
}

// refuse replaces whatever has been written with an error.
func (out *response) refuse(arguments url.Values, e *oaipmh.Error) {
	if e.Code == oaipmh.BadVerb || e.Code == oaipmh.BadArgument {
		arguments = nil // the protocol echoes valid requests only
	}
	out.begin(arguments)
	out.raw(`<error code="` + string(e.Code) + `">`)
	out.buf = xmlscan.AppendEscaped(out.buf, e.Message)
	out.close("error")
}

func (out *response) header(r *record.Record) {
	if r.Deleted {
		out.raw(`<header status="deleted">`)
	} else {
		out.open("header")
	}
	out.element("identifier", r.ID)
	out.date("datestamp", r.Datestamp)
	out.setSpecs(r)
	out.raw("</header>\n")
}

func (out *response) record(r *record.Record, f format) error {
	out.open("record")
	out.header(r)
	if !r.Deleted {
		out.open("metadata")
		buf, err := f.write(out.buf, r, out.baseURL)
		if err != nil {
			return fmt.Errorf("writing %s as %s: %w", r.ID, f.prefix, err)
		}
		out.buf = buf
		out.raw("</metadata>\n")
		out.provenance(r)
	}
	out.raw("</record>\n")
	return nil
}

// provenance nests each step of a record's history inside the one that came after it.
func (out *response) provenance(r *record.Record) {
	if len(r.Provenance) == 0 {
		return
	}
	out.open("about")
	out.openInSchema("provenance", oaipmh.ProvenanceNamespace)
	for _, o := range r.Provenance {
		// The schema wants both dates, even where the source gave none.
		if o.Harvested.IsZero() {
			o.Harvested = r.Datestamp
		}
		out.raw(`<originDescription harvestDate="`)
		out.buf = o.Harvested.UTC().AppendFormat(out.buf, time.RFC3339)
		if o.Altered {
			out.raw(`" altered="true">`)
		} else {
			out.raw(`" altered="false">`)
		}
		out.element("baseURL", oaipmh.AsURI(o.BaseURL))
		out.element("identifier", oaipmh.AsURI(o.Identifier))
		switch stamp, ok := oaipmh.ParseTime(o.Datestamp); {
		case !ok || stamp.Year() < 1:
			out.date("datestamp", o.Harvested)
		case len(o.Datestamp) == len(oaipmh.Days):
			out.element("datestamp", o.Datestamp)
		default:
			out.date("datestamp", stamp)
		}
		out.element("metadataNamespace", oaipmh.AsURI(o.Namespace))
	}
	for range r.Provenance {
		out.close("originDescription")
	}
	out.raw("</provenance></about>\n")
}
