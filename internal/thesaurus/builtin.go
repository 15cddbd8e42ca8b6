package thesaurus

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dottrina/dottrina/internal/rdf"
	"github.com/dottrina/dottrina/internal/vocabulary"
	"github.com/dottrina/dottrina/record"
)

// BuiltinName names the thesaurus that every installation has.
const BuiltinName = "diritto"

const builtinBase = "urn:dottrina:concept:"

func builtin() []rdf.Triple {
	d := newDraft("urn:dottrina:vocabulary:" + BuiltinName)
	d.add(d.scheme, rdf.DCT+"title", rdf.Text("Tesauro di base del diritto (scritto da un modello)", "it"))
	d.add(d.scheme, rdf.DCT+"title", rdf.Text("Basic thesaurus of law (model-written)", "en"))
	for e := range vocabulary.Entries() {
		if e.ID != vocabulary.NoConcept {
			d.entry(builtinBase+e.ID, e)
			d.entryClasses(builtinBase+e.ID, e)
		}
	}
	return d.finish()
}

func (d *draft) entry(uri string, e vocabulary.Entry) {
	d.concept(uri)
	for _, lang := range []string{"it", "en"} {
		property := rdf.SKOS + "prefLabel"
		for _, name := range e.List(lang) {
			d.add(uri, property, rdf.Text(strings.ToUpper(name[:1])+name[1:], lang)) // as headings are written
			property = rdf.SKOS + "altLabel"
		}
	}
	for label, property := range map[string]string{
		"abbr": Abbreviation, "def": rdf.SKOS + "definition", "note": rdf.SKOS + "scopeNote",
	} {
		for text := range e.Lines(label) {
			d.add(uri, property, rdf.Text(text, "it"))
		}
	}
	for _, id := range e.Broader {
		d.link(uri, rdf.SKOS+"broader", builtinBase+id)
	}
	for _, id := range e.Words("see") {
		d.link(uri, rdf.SKOS+"related", builtinBase+id)
	}
}

func (d *draft) entryClasses(uri string, e vocabulary.Entry) {
	for _, class := range e.Words("DDC") {
		d.notation(uri, record.DDC, class)
	}
	for _, codes := range e.Words("DoGi") {
		first, last, _ := strings.Cut(codes, "-")
		d.notation(uri, record.DoGi, strings.Replace(first, "+", " ", 1))
		from, _ := strconv.Atoi(strings.TrimPrefix(first, "S"))
		to, _ := strconv.Atoi(strings.TrimPrefix(last, "S")) // 0 if it is no range
		for n := from + 1; n <= to; n++ {
			d.add(uri, Covers, rdf.Typed(fmt.Sprintf("S%04d", n), Datatypes[record.DoGi]))
		}
	}

	// A branch or an area shows the classes that stand for all of it.
	d.add(uri, Area, rdf.Text(e.Area(), ""))
	if record.Branch(e.ID).Valid() {
		d.notation(uri, BranchScheme, e.ID)
	}
	for scheme, classes := range e.Concordance("area") {
		wholes, _, _ := strings.Cut(classes, "|")
		if first := strings.Fields(wholes); len(first) > 0 && slices.Contains([]string{"DDC", "DoGi"}, scheme) {
			code, _, _ := strings.Cut(first[0], "-")
			d.notation(uri, record.Scheme(scheme), code)
		}
	}
}
