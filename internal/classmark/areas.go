package classmark

import (
	"iter"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/vocabulary"
	"github.com/dottrina/dottrina/record"
)

// An Area is one of the top areas of the DoGi classification, by its Italian name in lower case.
// Areas are finer than branches: civil law, commercial law and civil procedure are three.
type Area string

type areaTable struct {
	concordance[Area]
	all   []Area
	names map[Area][]string
	// wholes lists, by scheme, the classes that stand for all of an area.
	wholes  map[Area]map[record.Scheme][]string
	holders map[Area][]Area
}

var areas = readAreas()

const (
	noArea       Area = vocabulary.NoConcept
	europeanArea Area = "diritto dell'unione europea"
	italy             = "45" // as a Dewey jurisdiction
)

func readAreas() areaTable {
	t := areaTable{
		names:  map[Area][]string{},
		wholes: map[Area]map[record.Scheme][]string{}, holders: map[Area][]Area{},
	}
	byID, holds := map[string]Area{}, map[Area][]string{}
	for e := range vocabulary.Entries() {
		area := Area(e.Area())
		if area == "" {
			continue
		}
		if byID[e.ID] = area; area != noArea {
			t.all, t.wholes[area] = append(t.all, area), map[record.Scheme][]string{}
			t.names[area] = slices.Concat(e.List("it"), e.List("en"))
		}
		for label, classes := range e.Concordance("area") {
			if label == "holds" {
				holds[area] = strings.Fields(classes)
			} else {
				t.addClasses(area, record.Scheme(label), classes)
			}
		}
	}
	for _, area := range t.all {
		for _, id := range holds[area] {
			t.holders[byID[id]] = append(t.holders[byID[id]], area)
		}
	}
	return t
}

func (t *areaTable) addClasses(area Area, scheme record.Scheme, classes string) {
	wholes, parts, _ := strings.Cut(classes, "|")
	t.add(scheme, area, strings.Fields(wholes+" "+parts))
	for i, class := range strings.Fields(wholes) {
		if scheme == record.DDC {
			number, _ := withoutJurisdiction(deweyDigits(class))
			t.wholes[area][scheme] = append(t.wholes[area][scheme], number)
		} else if scheme == record.DoGi && i == 0 {
			t.wholes[area][scheme] = []string{class[:dogiCodeLength]}
		}
	}
}

// Areas lists every area.
func Areas() []Area { return slices.Clone(areas.all) }

// Names lists what an area is called, in Italian and English.
func (a Area) Names() []string { return slices.Clone(areas.names[a]) }

// AreasOf yields the areas that a description is classed in, each with the scheme that says so:
// DoGi, Dewey or UDC. An area may come more than once.
func AreasOf(dc record.Description) iter.Seq2[Area, record.Scheme] {
	return func(yield func(Area, record.Scheme) bool) {
		for scheme, number := range Numbers(dc) {
			found := areas.lookUp(scheme, number, europeanArea)
			for _, area := range found {
				found = append(found, areas.holders[area]...)
			}
			for _, area := range found {
				if area != noArea && !yield(area, scheme) {
					return
				}
			}
		}
	}
}

// AreasUnder returns the areas that lie whole within a class, and the scheme that the class is
// written in. A DoGi code has an area only if it is its general category. A Dewey number has those
// whose own number is it or falls under it, unless it names a jurisdiction other than Italy.
func AreasUnder(class string) ([]Area, record.Scheme) {
	scheme, number := record.DoGi, strings.ToUpper(class)
	if digitsAt(class) > 0 {
		topic, jurisdiction := withoutJurisdiction(deweyDigits(class))
		if scheme, number = record.DDC, topic; jurisdiction != "" && jurisdiction != italy {
			return nil, scheme
		}
	}
	within := func(whole string) bool {
		return whole == number || scheme == record.DDC && number != "" && strings.HasPrefix(whole, number)
	}
	return slices.DeleteFunc(Areas(), func(a Area) bool {
		return !slices.ContainsFunc(areas.wholes[a][scheme], within)
	}), scheme
}
