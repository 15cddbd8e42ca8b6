package portal

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

const holdingsShown = 4

// A holding is a library that has the document.
type holding struct {
	Library, Shelfmark string
	// Address is the library's page in the national register.
	Address string
}

// A holdingField says which subfields hold the library's name, its ISIL code and the shelfmark.
type holdingField struct {
	tag                   string
	name, code, shelfmark byte
}

// holdingFields are in order of preference: only the first kind that a record has is read, since
// the others repeat it.
var holdingFields = map[record.Format][]holdingField{
	record.FormatUNIMARC: {
		{tag: "950", name: 'a', shelfmark: 'd'}, // SBN's local catalogues
		{tag: "960", name: 'a', shelfmark: 'g'}, // the same
		{tag: "899", name: 'a', code: '1'},      // SBN's union catalogue
		{tag: "995", name: 'b', shelfmark: 'k'}, // Koha
		{tag: "852", name: 'a', shelfmark: 'j'},
		{tag: "850", code: 'a'},
	},
	record.FormatMARC21: {{tag: "852", name: 'a', shelfmark: 'h'}, {tag: "850", code: 'a'}},
}

var (
	italianISIL = regexp.MustCompile(`^(?:IT-)?([A-Z]{2}\d{4})$`)
	// poloCode is the "LO1 44" that SBN writes before a library's name.
	poloCode = regexp.MustCompile(`^[A-Z][A-Z0-9]{2} [A-Z0-9]{2} `)
)

// holdingsOf reads the source's own record, since Dublin Core has no place for holdings.
func holdingsOf(r record.Record) []holding {
	var source marc.Record
	if holdingFields[r.Format] == nil || source.Parse(r.Data) != nil {
		return nil
	}
	var all []holding
	for _, kind := range holdingFields[r.Format] {
		for _, f := range source.Fields {
			if f.Tag != kind.tag {
				continue
			}
			h := kind.read(f)
			listed := slices.ContainsFunc(all, func(other holding) bool { return other.Library == h.Library })
			if h.Library != "" && !listed {
				all = append(all, h)
			}
		}
		if all != nil {
			break
		}
	}
	return all
}

func (kind holdingField) read(f marc.Field) holding {
	sub := func(code byte) string { return strings.Join(strings.Fields(marc.Display(f.Sub(code))), " ") }
	h := holding{Shelfmark: sub(kind.shelfmark)}
	code := sub(kind.code)
	if m := italianISIL.FindStringSubmatch(code); m != nil {
		code = "IT-" + m[1]
		h.Address = "https://anagrafe.iccu.sbn.it/isil/" + code
	}
	h.Library = cmp.Or(poloCode.ReplaceAllString(sub(kind.name), ""), code)
	return h
}
