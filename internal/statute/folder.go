package statute

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/amend"
	"github.com/dottrina/dottrina/internal/cite"
)

// A folder is the files of one act, with the card that follows from them.
type folder struct {
	library *Library
	card    Card
	files   []*file
}

// folder returns that of an act. It has no files if the act has not been imported.
func (l *Library) folder(ctx context.Context, id cite.ID) (*folder, error) {
	files, err := decodeAll[*file](l.store.ActHeads(ctx, string(id)))
	d := &folder{library: l, card: Card{ID: id}, files: files}
	if err == nil && len(files) > 0 {
		d.card, err = l.Card(ctx, id)
	}
	d.sort()
	return d, err
}

// day is that from which a file stands. No text stands before its act is in force.
func (d *folder) day(f *file) act.Date { return max(f.stated(), d.card.InForce) }

// sort puts the files in order of day, with a whole text before the single articles of its day.
func (d *folder) sort() {
	slices.SortStableFunc(d.files, func(a, b *file) int {
		return cmp.Or(cmp.Compare(d.day(a), d.day(b)), compareNumbers(a.Article, b.Article))
	})
}

// add puts files in the folder, and returns the old ones that they replace.
func (d *folder) add(ctx context.Context, files []*file) (replaced []*file, err error) {
	drop := func(gives func(*file) bool) {
		d.files = slices.DeleteFunc(d.files, func(old *file) bool {
			if gives(old) {
				replaced = append(replaced, old)
			}
			return gives(old)
		})
	}
	var added []*file
	for _, f := range files {
		// A file that comes again without its date has nothing new to say; with one, it corrects itself.
		if f.Options.Date == "" && slices.ContainsFunc(d.files, func(old *file) bool {
			return old.Digest == f.Digest && old.Options.Date != ""
		}) {
			continue
		}
		drop(func(old *file) bool {
			return old.key() == f.key() || old.Digest == f.Digest && old.Options.Date == ""
		})
		d.files, added = append(d.files, f), append(added, f)
	}
	if err := d.describe(ctx); err != nil {
		return nil, err
	}
	// Only now is it known which day an undated file is for.
	before := len(replaced)
	for _, f := range slices.Backward(added) {
		if slices.Contains(d.files, f) {
			drop(func(old *file) bool {
				return old != f && d.day(old) == d.day(f) && (old.Article == f.Article || f.isWhole() && !old.isNew())
			})
		}
	}
	if len(replaced) > before {
		err = d.describe(ctx)
	}
	return replaced, err
}

// describe makes the card from the files.
func (d *folder) describe(ctx context.Context) error {
	d.card = Card{ID: d.card.ID}
	d.sort()
	// Dates are taken from the first file that has them, names from the last, and from whole texts
	// rather than from articles.
	c, whole := &d.card, slices.DeleteFunc(slices.Clone(d.files), func(f *file) bool { return !f.isWhole() })
	var stated act.Date
	for _, f := range slices.Concat(whole, d.files) {
		c.Class, c.URN = cmp.Or(c.Class, f.Says.Class), cmp.Or(c.URN, f.Says.URN)
		c.Enacted, c.Published = cmp.Or(c.Enacted, f.Says.Enacted), cmp.Or(c.Published, f.Says.Published)
		stated = cmp.Or(stated, f.Says.InForce)
	}
	for _, f := range slices.Concat(d.files, whole) {
		c.Name, c.Title = cmp.Or(f.Says.Name, c.Name), cmp.Or(f.Says.Title, c.Title)
	}
	if c.URN = cmp.Or(c.URN, string(c.ID)); c.Enacted != "" {
		c.URN = strings.Replace(c.URN, ":"+string(c.Enacted[:4])+";", ":"+string(c.Enacted)+";", 1)
	}
	first, err := d.first(ctx)
	if err != nil {
		return err
	}
	first.InForce, first.AsOf = stated, d.files[0].Says.AsOf
	if c.InForce, c.Presumed = d.entryIntoForce(first); c.InForce == "" {
		return refuse("no_date", "it does not say when the act came into force: give that day with --date")
	}
	d.sort()
	for _, f := range d.files {
		if last := len(c.Texts) - 1; last < 0 || c.Texts[last].From != d.day(f) {
			c.Texts = append(c.Texts, Text{From: d.day(f), Articles: f.Articles, Partial: !f.isWhole()})
		} else if c.Texts[last].Partial {
			c.Texts[last].Articles++
		}
	}
	return nil
}

// entryIntoForce lets the operator's date for the first text settle what the act leaves uncertain.
func (d *folder) entryIntoForce(first *act.Act) (day act.Date, presumed bool) {
	const aboutAYear = 400 // days; a text for a later day is a consolidated one
	earliest := d.files[0]
	if !first.Class.Rule { // a judgment stands from its own day
		return cmp.Or(first.Enacted, earliest.stated(), first.Published), false
	}
	day, certain := amend.EntryIntoForce(first)
	// A date that was given for one article holds for the others, unless it is for a second wording.
	for i, f := range d.files {
		again := slices.ContainsFunc(d.files[:i], func(other *file) bool { return other.Article == f.Article })
		if !earliest.isWhole() && earliest.stated() == "" && !again {
			earliest = f
		}
	}
	given := earliest.Options.Date
	if !certain && given != "" &&
		(first.Enacted == "" || first.Enacted <= given && given <= first.Enacted.Add(aboutAYear)) {
		return given, false
	}
	return cmp.Or(day, earliest.stated()), !certain
}
