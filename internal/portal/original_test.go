package portal

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/record"
)

func TestSourceRecord(t *testing.T) {
	const (
		unimarc = `<record><leader>00000nam0 2200000   4500</leader><controlfield tag="001">X1</controlfield>` +
			`<datafield tag="200" ind1="1" ind2=" "><subfield code="a">Il danno</subfield></datafield></record>`
		xml = `<dc><title>Il &lt;danno&gt;</title><script>alert(1)</script></dc>`
	)
	for name, c := range map[string]struct {
		format           record.Format
		from, data, want string
	}{
		"MARC":             {record.FormatUNIMARC, "urn:dottrina:import:a:b", unimarc, "001 X1 200 1# $a Il danno"},
		"Dublin Core":      {record.FormatDC, "https://example.org/oai", xml, "<title>Il &lt;danno&gt;</title> <script>"},
		"harvested custom": {record.FormatCustom, "https://example.org/oai", xml, "<title>"},
		"spreadsheet":      {record.FormatCustom, "urn:dottrina:import:a:b", xml, ""},
		"web page":         {record.FormatWeb, "https://example.org/", xml, ""},
	} {
		t.Run(name, func(t *testing.T) {
			r := article
			r.Format, r.Data, r.Provenance = c.format, []byte(c.data), []record.Origin{{BaseURL: c.from}}
			site := siteOf(t, r)
			page := visit(t, site, RecordAddress(r.ID), http.StatusOK)
			if c.want == "" {
				wantText(t, page, ".provenance .all", "")
				visit(t, site, originalPath+"?id="+url.QueryEscape(r.ID), http.StatusNotFound)
			} else if got := textOf(follow(t, site, page, ".provenance .all a"), "pre"); !strings.Contains(got, c.want) {
				t.Errorf("the source record is %q, want %q in it", got, c.want)
			}
		})
	}
}
