package compat

import (
	"net/url"
	"strings"

	"github.com/dottrina/dottrina/internal/web"
)

// questions reach everything that populate stores. A release keeps its own copy with its answers, so this
// list can change freely. The commands come first: they must work without a server.
func questions(token, session, feed string) []question {
	const law, oai = "l.+9001/2004", "/oai?verb=GetRecord&identifier=" + idPrefix
	return []question{
		{Run: "export", Keep: keepJSON},
		{Run: "status --json", Keep: keepJSON},
		{Run: "status catalogo --rejected B5", Keep: keepLines},
		{Run: "search --json concetto:campi/api", Keep: keepJSON},
		{Run: "links list --json", Keep: keepJSON},
		{Run: "user list --json", Keep: keepJSON},
		{Run: "classify models --json", Keep: keepJSON},
		{Run: "classify predict --model own.model --explain", Stdin: "Lo sciopero del sindacato", Keep: keepJSON},
		{Run: "convert schede.csv --mapping schede.toml", Keep: keepJSON},
		{Run: "relation types --json", Keep: keepJSON},
		{Run: "relation list catalogo:B1 --json", Keep: keepJSON},
		{Run: "relation list art.+2052+c.c. --json", Keep: keepJSON},
		{Run: "act list --json", Keep: keepJSON},
		{Run: "act show " + law + " --at 2005-01-01 --to json", Keep: keepJSON},
		{Run: "act show " + law + " --at 2010-01-01", Has: []string{"trenta giorni", "cinque metri"}},
		{Run: "act history " + law + " --json", Keep: keepJSON},
		{Run: "act links " + law + " --to json", Keep: keepJSON},
		{Run: "act links l.+9002/2009 --to json", Keep: keepJSON},
		{Run: "thesaurus list --json", Has: []string{`"campi"`}},
		{Run: "thesaurus export campi --to nt", Keep: keepLines},
		{Run: "thesaurus history --json", Keep: keepJSON},
		{Run: "thesaurus classifications --json", Keep: keepJSON},
		{Run: "thesaurus index profile list --json", Keep: keepJSON},
		{Run: "thesaurus index rule list agraria --json", Keep: keepJSON},
		{Run: "facts list", Keep: keepLines},
		{Run: "facts query PartOf(?x,?y),PrInst(?x,s,tipo,?t) --uris --json", Keep: keepJSON},
		{Run: "dossier list --json", Keep: keepJSON},
		{Run: "dossier show 1 --json", Keep: keepJSON},
		{Run: "dossier export 1 --to md", Has: []string{"Una premessa inventata.", "trenta giorni"}},

		{Get: "/api/record?id=" + book, Keep: keepJSON},
		{Get: "/api/search?q=smielatura", Keep: keepJSON},
		{Get: "/api/search?q=termine+sanzioni&facets=none", Has: []string{"smielatura"}}, // only in the page's text
		{Get: "/oai?verb=ListIdentifiers&resumptionToken=" + url.QueryEscape(token),
			Has: []string{"catalogo:B1"}},
		{Get: oai + "catalogo:B3&metadataPrefix=oai_dc", Has: []string{`status="deleted"`}},
		{Get: oai + "catalogo:B1&metadataPrefix=unimarc", Has: []string{`tag="676"`, "346.4502"}},
		{Get: oai + "libri:M1&metadataPrefix=marc21", Has: []string{`tag="245"`, "La proprietà delle api"}},
		{Get: oai + "dogi:2002-1&metadataPrefix=dogi", Has: []string{"<ClasseC>S0297"}},
		{Get: "/law/urn:nir:stato:legge:2004%3B9001", Has: []string{"Alveari in città", "trenta giorni"}},
		{Get: "/dossiers/1", Has: []string{"Dispensa inventata", "Premessa"}},
		{Get: "/feeds/" + feed, Has: []string{"Le mie novità"}},
		{Get: "/desk", Cookie: web.SessionCookie + "=" + session, Has: []string{"Tesi", "Le mie novità"}},
		{Get: "/desk/account/export", As: "anna", Keep: keepJSON},
		{Get: "/admin/review", As: "eva", Has: []string{"smielatura"}},
		{Get: "/admin/review/decisions", As: "eva", Has: []string{"fondo altrui", "alveari", "titolo corretto"}},
		{Get: "/admin/review/sites", As: "eva", Has: []string{"bloccato.example"}},
		{Get: "/admin/indexes/1", As: "eva", Has: []string{"Famiglie"}},
		{Get: "/admin/users", As: "carla", Has: strings.Fields("anna eva")},
	}
}
