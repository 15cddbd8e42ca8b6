package layout

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/xmlscan"
)

// metadata reads an element that describes the act, and reports whether n is one.
func (w *xmlWriter) metadata(n *xmlscan.Node) bool {
	d, text := w.doc, func() string { return squeeze(textOf(n)) }
	switch n.Name.Local {
	case "meta":
		w.descriptors(n)
	case "docType", "tipoDoc":
		d.Name = strings.TrimSpace(d.Name + " " + text())
	case "docDate", "dataDoc":
		d.Name = strings.TrimSpace(d.Name + " " + strings.TrimPrefix(text(), "0"))
		d.Enacted = cmp.Or(n.Attr("date"), n.Attr("norm"), d.Enacted)
	case "docNumber", "numDoc":
		if number := strings.TrimLeft(text(), "Nn. "); number != "" && number != "0" {
			d.Name += ", n. " + number
			if strings.Trim(w.pending.String(), ", nN.\t\n") == "" {
				w.pending.Reset()
			}
		}
	case "docTitle", "titoloDoc":
		d.Title = strings.TrimSpace(d.Title + " " + text())
	default:
		return false
	}
	return true
}

func (w *xmlWriter) descriptors(meta *xmlscan.Node) {
	d := w.doc
	for n := range meta.Descendants() {
		switch n.Name.Local {
		case "FRBRalias":
			if strings.HasPrefix(n.Attr("value"), "urn:nir:") {
				d.URN = cmp.Or(d.URN, n.Attr("value"))
			}
		case "FRBRWork":
			d.Enacted = cmp.Or(d.Enacted, frbrDate(n))
		case "FRBRExpression":
			d.AsOf = cmp.Or(d.AsOf, frbrDate(n))
		case "publication", "pubblicazione":
			d.Published = cmp.Or(d.Published, n.Attr("date"), n.Attr("norm"))
		case "entratainvigore":
			d.InForce = cmp.Or(d.InForce, n.Attr("norm"))
		case "urn":
			urn, version, _ := strings.Cut(cmp.Or(n.Attr("valore"), strings.TrimSpace(n.Text)), "@")
			d.URN, d.AsOf = cmp.Or(d.URN, urn), max(d.AsOf, version)
		case "nota", "note":
			w.notes = append(w.notes, squeeze(textOf(n)))
		}
	}
}

func frbrDate(level *xmlscan.Node) string {
	for _, n := range level.Children {
		if n.Name.Local == "FRBRdate" {
			return n.Attr("date")
		}
	}
	return ""
}

// readHeader reads a YAML header, and returns what follows it. Only plain values matter, at any
// depth, so a header that a YAML parser would refuse still gives them.
func (d *Document) readHeader(text string) string {
	rest, opened := strings.CutPrefix(text, "---")
	header, body, closed := strings.Cut(rest, "\n---")
	if !opened || !closed || strings.HasPrefix(header, "-") || !strings.Contains(header, ": ") {
		return text
	}
	var kind, number string
	fields := map[string]*string{
		"urn": &d.URN, "normattiva-urn": &d.URN, "descrizione-atto": &d.Name,
		"titolo": &d.Title, "titolo-atto": &d.Title, "title": &d.Title,
		"data": &d.Enacted, "data-emanazione": &d.Enacted,
		"data-gu": &d.Published, "data-pubblicazione": &d.Published,
		"entrata-in-vigore": &d.InForce, "data-entrata-in-vigore": &d.InForce,
		"data-vigenza": &d.AsOf, "aggiornato-al": &d.AsOf, "vigente-al": &d.AsOf,
		"tipo": &kind, "numero": &number, "numero-atto": &number,
	}
	for line := range strings.Lines(header) {
		key, value, _ := strings.Cut(squeeze(line), ": ")
		if plain, err := strconv.Unquote(value); err == nil {
			value = plain
		} else if len(value) > 1 && value[0] == '\'' {
			value = strings.ReplaceAll(value[1:len(value)-1], "''", "'")
		}
		if field := fields[strings.ReplaceAll(key, "_", "-")]; field != nil && value != "null" {
			*field = cmp.Or(*field, value)
		}
	}
	if d.Name == "" && kind != "" && number != "" {
		d.Name = kind + " " + spelled(d.Enacted) + ", n. " + number
	}
	return body
}

// Months are the Italian names, from January.
var Months = strings.Fields("gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre " +
	"novembre dicembre")

// spelled writes 2005-03-07 as "7 marzo 2005".
func spelled(date string) string {
	if parts := strings.Split(date, "-"); len(parts) == 3 {
		if month, _ := strconv.Atoi(parts[1]); month >= 1 && month <= len(Months) {
			return strings.TrimPrefix(parts[2], "0") + " " + Months[month-1] + " " + parts[0]
		}
	}
	return date
}
