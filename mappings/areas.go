package mappings

import (
	_ "embed"
	"iter"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/record"
)

// An Area is one of the top areas of the DoGi classification, by its Italian name in lower case.
// Areas are finer than branches: civil law, commercial law and civil procedure are three.
type Area string

//go:embed areas.txt
var areasFile string

type areaTable struct {
	concordance[Area]
	all   []Area
	names map[Area][]string
	// wholes lists, by scheme, the classes that stand for all of an area.
	wholes  map[Area]map[record.Scheme][]string
	holders map[Area][]Area
}

var areas = parseAreas(areasFile)

const (
	noArea       Area = "-" // heads the exceptions
	europeanArea Area = "diritto dell'unione europea"
	italy             = "45" // as a Dewey jurisdiction
)

func parseAreas(text string) areaTable {
	t := areaTable{
		names:  map[Area][]string{},
		wholes: map[Area]map[record.Scheme][]string{}, holders: map[Area][]Area{},
	}
	var area Area
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		label, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		switch scheme := record.Scheme(label); {
		case label == "":
		case line[0] != ' ':
			names := strings.Split(strings.TrimSpace(line), ", ")
			if area = Area(strings.ToLower(names[0])); area != noArea {
				t.all, t.names[area], t.wholes[area] = append(t.all, area), names, map[record.Scheme][]string{}
			}
		case label == "holds":
			for held := range strings.SplitSeq(strings.TrimSpace(rest), ", ") {
				t.holders[Area(held)] = append(t.holders[Area(held)], area)
			}
		default:
			wholes, parts, _ := strings.Cut(rest, "|")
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
	}
	return t
}

// Areas lists every area.
func Areas() []Area { return slices.Clone(areas.all) }

// Names lists what an area is called, in Italian and English.
func (a Area) Names() []string { return slices.Clone(areas.names[a]) }

// AreasOf yields the areas that a description is classed in, each with the scheme that says so:
// DoGi, Dewey or UDC. An area may come more than once.
func AreasOf(dc record.Description) iter.Seq2[Area, record.Scheme] {
	return func(yield func(Area, record.Scheme) bool) {
		for scheme, number := range classNumbers(dc) {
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

func deweyDigits(class string) string { return strings.Replace(deweyNumber(class), ".", "", 1) }
