package portal

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/internal/web"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

const originalPath = "/original"

type originalView struct {
	web.Frame
	Record link
	Format string
	Text   string
	// XML leads to the same record in the OAI-PMH endpoint.
	XML string
}

// showsOriginal reports whether readers may see what the source sent. A web page is its author's
// to publish, and a file read through a mapping may have columns that were left out on purpose.
func showsOriginal(r record.Record) bool {
	switch {
	case len(r.Data) == 0, r.Format == record.FormatWeb:
		return false
	case r.Format == record.FormatCustom:
		return len(r.Provenance) > 0 && weblink.Address(r.Provenance[0].BaseURL) != ""
	}
	return true
}

func originalAddress(r record.Record) string {
	if !showsOriginal(r) {
		return ""
	}
	return originalPath + "?" + url.Values{"id": {r.ID}}.Encode()
}

// original shows a record as its source sent it.
func (p *portal) original(w http.ResponseWriter, r *http.Request) {
	found, err := p.Catalogue.Record(r.Context(), web.Parameters(r).Get("id"))
	if err == nil && !showsOriginal(found) {
		err = record.ErrNotFound
	}
	if err != nil {
		p.fail(w, r, err)
		return
	}
	v := originalView{
		Frame:  web.NewFrame("original", p.Text.Say("provenance.source_record")),
		Record: link{Text: titleOf(p.Text, found), Address: RecordAddress(found.ID)},
		Format: p.Text.Label("format", string(found.Format)),
		Text:   sourceText(found),
	}
	if p.OAI != nil && found.Format != record.FormatDC && found.Format != record.FormatCustom {
		v.XML = web.WithQuery(endpointPath, url.Values{
			"verb": {"GetRecord"}, "identifier": {found.ID}, "metadataPrefix": {string(found.Format)},
		}.Encode())
	}
	p.Render(w, r, v)
}

// sourceText writes MARC a field to a line, as cataloguers read it, and XML an element to a line.
func sourceText(r record.Record) string {
	var source marc.Record
	if r.Format != record.FormatUNIMARC && r.Format != record.FormatMARC21 || source.Parse(r.Data) != nil {
		return strings.ReplaceAll(marc.MendUTF8(string(r.Data)), "><", ">\n<")
	}
	var text strings.Builder
	text.WriteString("LDR " + source.Leader)
	for _, f := range source.Fields {
		text.WriteString("\n" + f.Tag + " " + f.Value)
		if len(f.Subfields) > 0 {
			text.WriteString(strings.ReplaceAll(fmt.Sprintf("%c%c", max(f.Ind1, ' '), max(f.Ind2, ' ')), " ", "#"))
		}
		for _, s := range f.Subfields {
			fmt.Fprintf(&text, " $%c %s", s.Code, marc.Display(s.Value))
		}
	}
	return text.String()
}
