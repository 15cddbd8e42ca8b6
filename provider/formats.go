package provider

import (
	"embed"
	"net/http"
	"path"
	"strings"

	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/internal/xmlscan"
	"github.com/dottrina/dottrina/record"
)

type format struct {
	prefix, namespace string
	// schema is an address, or empty for a schema that the handler serves itself.
	schema string
	// native, if set, limits the format to the records that came in it.
	native record.Format
	write  func(dst []byte, r *record.Record, baseURL string) ([]byte, error)
}

var formats = []format{
	{"oai_dc", oaipmh.OAIDCNamespace, dcxml.SimpleSchema, "", writeSimple},
	{"qdc", oaipmh.QDCNamespace, "", "", writeQualified},
	{"unimarc", marc.MarcXchangeNamespace, marc.MarcXchangeSchema, record.FormatUNIMARC, writeMARC},
	{"marc21", marc.SlimNamespace, marc.SlimSchema, record.FormatMARC21, writeMARC},
	{"dogi", oaipmh.DoGiNamespace, "", record.FormatDoGi, writeDoGi},
}

func formatNamed(prefix string) (format, error) {
	for _, f := range formats {
		if f.prefix == prefix {
			return f, nil
		}
	}
	return format{}, refusal(oaipmh.CannotDisseminateFormat,
		"The formats are oai_dc, qdc, unimarc, marc21 and dogi.")
}

func (f format) offers(r *record.Record) bool { return f.native == "" || f.native == r.Format }

func (f format) schemaURL(baseURL string) string {
	if f.schema != "" {
		return f.schema
	}
	return ownSchema(baseURL, f.prefix)
}

func ownSchema(baseURL, prefix string) string {
	return strings.TrimSuffix(baseURL, "/") + "/" + prefix + ".xsd"
}

//go:embed schemas
var schemas embed.FS

func serveSchema(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Content-Type", "text/xml; charset=utf-8")
	http.ServeFileFS(w, r, schemas, "schemas/"+path.Base(r.URL.Path))
}

func writeSimple(dst []byte, r *record.Record, _ string) ([]byte, error) {
	return dcxml.AppendSimple(dst, r), nil
}

func writeQualified(dst []byte, r *record.Record, baseURL string) ([]byte, error) {
	return dcxml.AppendQualified(dst, r, ownSchema(baseURL, "qdc")), nil
}

func writeMARC(dst []byte, r *record.Record, _ string) ([]byte, error) {
	return marc.AppendXML(dst, r.Data)
}

// writeDoGi passes on the source's elements, repaired, in the namespace that the format announces.
func writeDoGi(dst []byte, r *record.Record, baseURL string) ([]byte, error) {
	s := xmlscan.New(string(r.Data))
	s.Root()
	root := s.Tree()
	dst = append(dst, `<RECORD xmlns="`+oaipmh.DoGiNamespace+`" xmlns:xsi="`+oaipmh.XSINamespace+`"`...)
	dst = xmlscan.AppendAttr(dst, "xsi:schemaLocation", oaipmh.DoGiNamespace+" "+ownSchema(baseURL, "dogi"))
	dst = append(dst, '>')
	for _, child := range root.Children {
		dst = child.AppendXML(dst)
	}
	return append(dst, "</RECORD>"...), s.Err()
}
