package demo

import "encoding/xml"

var oaiDC = format{
	Prefix:    "oai_dc",
	Namespace: "http://www.openarchives.org/OAI/2.0/oai_dc/",
	Schema:    "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
}

// dublinCore is the poorer view of an item, which a harvester should pass over for the other.
type dublinCore struct {
	XMLName     xml.Name `xml:"http://www.openarchives.org/OAI/2.0/oai_dc/ dc"`
	Title       string   `xml:"http://purl.org/dc/elements/1.1/ title"`
	Creator     []string `xml:"http://purl.org/dc/elements/1.1/ creator"`
	Subject     []string `xml:"http://purl.org/dc/elements/1.1/ subject"`
	Description string   `xml:"http://purl.org/dc/elements/1.1/ description"`
	Publisher   string   `xml:"http://purl.org/dc/elements/1.1/ publisher"`
	Date        int      `xml:"http://purl.org/dc/elements/1.1/ date"`
}
