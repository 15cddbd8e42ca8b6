package bookindex

import (
	"github.com/dottrina/dottrina/internal/author"
)

// authors gives each author one entry, however the units spell the name.
func authors(units []Unit) []Entry {
	byHeading := map[string]*places{}
	type namesakes struct {
		headings []author.Heading
		units    []*places
	}
	byKey := map[string]namesakes{}
	for i, u := range units {
		for _, text := range u.Authors {
			if byHeading[text] == nil {
				byHeading[text] = new(places)
				h := author.Read(text)
				known := byKey[h.Key]
				byKey[h.Key] = namesakes{append(known.headings, h), append(known.units, byHeading[text])}
			}
			byHeading[text].add(i)
		}
	}
	byName := map[string]places{}
	for _, n := range byKey {
		for i, name := range author.Names(n.headings) {
			byName[name] = append(byName[name], *n.units[i]...)
		}
	}
	order, entries := NewCollation(), map[string]Entry{}
	for name, found := range byName {
		// The surname decides first: "Rossi, Ugo" comes before "Rossi Doria, Anna".
		family, given := author.Split(name)
		key := order.Key(family) + "\x00\x00" + order.Key(given) + "\x00\x00" + name
		entries[key] = Entry{Term: name, Locators: found.sorted().locators(units)}
	}
	return inOrder(entries)
}
