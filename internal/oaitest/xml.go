package oaitest

import (
	"fmt"
	"time"
)

// Envelope wraps the content of a response.
func Envelope(date time.Time, content string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><responseDate>` + date.Format(time.RFC3339) +
		"</responseDate><request>http://example.org/oai</request>\n" + content + "</OAI-PMH>\n"
}

// Refusal is a whole response with a protocol error.
func Refusal(code string) string { return Envelope(new(Repository).now(), errorElement(code)) }

func errorElement(code string) string { return `<error code="` + code + `"/>` }

// DC is an oai_dc record. The title is not escaped.
func DC(title string) string {
	return `<oai_dc:dc xmlns:oai_dc="` + SimpleDC.Namespace + `" xmlns:dc="http://purl.org/dc/elements/1.1/">` +
		"<dc:title>" + title + "</dc:title></oai_dc:dc>"
}

// Book is a UNIMARC record in marcxchange. An empty Dewey number is left out.
func Book(id, title, dewey string) string {
	if dewey != "" {
		dewey = `<datafield tag="676" ind1=" " ind2=" "><subfield code="a">` + dewey + "</subfield></datafield>"
	}
	return fmt.Sprintf(`<record xmlns="%s"><leader>00000nam0 2200000   450 </leader>`+
		`<controlfield tag="001">%s</controlfield><datafield tag="100" ind1=" " ind2=" ">`+
		`<subfield code="a">20240301d2020    ||||0itac50      ba</subfield></datafield>`+
		`<datafield tag="200" ind1="1" ind2=" "><subfield code="a">%s</subfield></datafield>%s</record>`,
		UNIMARC.Namespace, id, title, dewey)
}
