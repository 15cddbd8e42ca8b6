package mappings

import (
	"strings"

	"github.com/dottrina/dottrina/internal/marc"
	"github.com/dottrina/dottrina/record"
)

// Relator codes of people who have to do with one copy only: binder, donor, former owner.
var copyRoles = map[string]bool{"110": true, "320": true, "390": true}

func (c *crosswalk) addUNIMARCNames(term record.Term, f marc.Field) {
	if copyRoles[f.Sub('4')] {
		return
	}
	// Some systems put several people in one field, each with an $a.
	for i := 1; i < len(f.Subfields); i++ {
		if head := (marc.Field{Tag: f.Tag, Subfields: f.Subfields[:i]}); f.Subfields[i].Code == 'a' &&
			head.Sub('a') != "" {
			c.add(term, unimarcName(head))
			f.Subfields, i = f.Subfields[i:], 0
		}
	}
	c.add(term, unimarcName(f))
}

var sbnNameSigns = strings.NewReplacer(
	", <", " (", " <", " (", "<", " (", ">", ")", "_", " ", "#", " ", " : ", " ", "*", "",
)

// unimarcName writes "Alfieri, Vittorio (1749-1803)", whatever punctuation the subfields carry.
func unimarcName(f marc.Field) string {
	corporate := f.Tag == "601" || strings.HasPrefix(f.Tag, "71")
	name, qualifiers := "", ""
	for _, s := range f.Subfields {
		if s.Code < 'a' || s.Code > 'f' {
			continue
		}
		text := strings.Trim(marc.Display(s.Value), " ,;:")
		switch {
		case s.Code == 'b' && corporate:
			name, qualifiers = join(qualify(name, qualifiers), ". ", strings.TrimLeft(text, ". ")), ""
		case s.Code == 'b':
			name = join(name, ", ", text)
		case s.Code == 'a', s.Code == 'd' && !corporate:
			name = join(name, " ", text)
		default:
			qualifiers = join(qualifiers, " ; ", unbracket(text))
		}
	}
	if name == "" {
		return ""
	}
	if strings.ContainsAny(name, "<_#:*") {
		if corporate {
			name = strings.ReplaceAll(name, " : ", ". ")
		}
		name = sbnNameSigns.Replace(name)
	}
	return brackets(qualify(name, qualifiers))
}

// unbracket takes off the brackets around a qualifier, which may span several subfields.
func unbracket(s string) string {
	s = strings.Trim(s, "<> ;")
	if inner := strings.TrimPrefix(s, "("); !strings.Contains(inner, "(") {
		return strings.Trim(inner, ") ;:")
	}
	return s
}

func qualify(name, qualifiers string) string {
	if qualifiers == "" {
		return name
	}
	return name + " (" + qualifiers + ")"
}
