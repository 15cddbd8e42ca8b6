package edition

import (
	"cmp"
	"net/url"
	"strings"
)

// unknownDay stands where the schema demands a date that the source did not give.
const unknownDay = "0001-01-01"

// meta identifies a component of the document: "main", or an annex.
func (a *aknWriter) meta(component string) {
	work, language := a.workIRI(), "ita"
	country := strings.Split(work, "/")[2]
	if country == "es" {
		language = "spa"
	}
	expression := work + "/" + language + "@" + string(a.At)
	level := func(element, this, iri, day, author string, rest func()) {
		a.in(element, func() {
			a.leaf("FRBRthis", "", "value", this)
			a.leaf("FRBRuri", "", "value", iri)
			if urn := cmp.Or(a.URN, string(a.ID)); iri == work && urn != "" {
				a.leaf("FRBRalias", "", "name", "urn", "value", urn)
			}
			a.leaf("FRBRdate", "", "date", cmp.Or(day, unknownDay), "name", strings.ToLower(element[len("FRBR"):]))
			a.leaf("FRBRauthor", "", "href", author)
			rest()
		})
	}
	a.in("meta", func() {
		a.in("identification", func() {
			level("FRBRWork", work+"/!"+component, work, string(a.Enacted), "#issuer", func() {
				a.leaf("FRBRcountry", "", "value", country)
			})
			level("FRBRExpression", expression+"/!"+component, expression, string(a.At), "#dottrina", func() {
				a.leaf("FRBRauthoritative", "", "value", "false")
				a.leaf("FRBRlanguage", "", "language", language)
			})
			level("FRBRManifestation", expression+"/!"+component+".xml", expression+".akn", string(a.At),
				"#dottrina", func() {})
		}, "source", "#dottrina")
		if component == "main" {
			a.references(strings.Split(work, "/")[5])
		}
	})
}

func (a *aknWriter) references(issuer string) {
	if a.Published != "" {
		a.leaf("publication", "", "date", string(a.Published), "name", "gazette", "showAs", "Gazzetta Ufficiale")
	}
	a.in("references", func() {
		seen := map[string]bool{}
		for _, c := range a.Applied {
			if id := string(c.Act); !seen[id] {
				seen[id] = true
				a.leaf("passiveRef", "", "eId", a.eID("", "passiveRef", ""), "href", id, "showAs", c.Act.Label())
			}
		}
		for _, who := range [][2]string{{"issuer", issuer}, {"dottrina", "Dottrina"}} {
			a.leaf("TLCOrganization", "", "eId", who[0], "href", "/ontology/organization/"+who[1], "showAs", who[1])
		}
	}, "source", "#dottrina")
}

// workIRI follows the naming convention: /akn/it/act/legge/stato/1990-08-07/241.
func (a *aknWriter) workIRI() string {
	country, document, kind, issuer, day, number := "it", "doc", a.Class.Name, "unknown", unknownDay, "nn"
	if a.Class.Rule {
		document = "act"
	}
	if parts := strings.Split(string(a.ID), ":"); len(parts) >= 4 && parts[0] == "urn" {
		issuer, kind = parts[2], parts[3]
		if year, serial, ok := strings.Cut(parts[len(parts)-1], ";"); ok {
			day, number = year, serial
		}
		if issuer == "es" {
			country = issuer
		}
	} else if a.ID != "" {
		number = string(a.ID)
	}
	steps := []string{"", "akn", country, document, kind, issuer, cmp.Or(string(a.Enacted), day), number}
	for i, step := range steps {
		steps[i] = url.PathEscape(step)
	}
	return strings.Join(steps, "/")
}
