package dossier

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/bookindex"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/indexing"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/thesaurus"
	"github.com/dottrina/dottrina/internal/version"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// A Document is a dossier with what its parts said at one moment.
type Document struct {
	Root *Part
	// Identifier is the same whenever this dossier is materialised.
	Identifier string
	Made       time.Time
	Thesauri   *thesaurus.Set
}

// Content is what was fetched for a part.
type Content struct {
	// Unit has the title and the citation. Its address starts at the root of the site.
	Unit bookindex.Unit
	// Online is where the document is on the web, or the official text of an act.
	Online string
	// Excerpt is a record's abstract, or the first words of a web page.
	Excerpt string
	// Wording is an article's as of Day. Doubtful says that an amendment to it could not be applied.
	Wording  []edition.Line
	Day      act.Date
	Doubtful bool

	branches []record.Branch
}

// Materialise fetches the parts of a copy of a dossier.
func (l Library) Materialise(ctx context.Context, d store.Dossier, c store.DossierCopy) (*Document, error) {
	root, err := Tree(c)
	if err != nil {
		return nil, err
	}
	e, err := l.expand(ctx, d, root)
	if err != nil {
		return nil, err
	}
	f, err := l.newFetcher(ctx)
	if err != nil {
		return nil, err
	}
	for p := range e.root.All() {
		err := f.fetch(ctx, p)
		if why, missing := errors.AsType[Fault](err); missing {
			p.Missing = why
		} else if err != nil {
			return nil, err
		}
	}
	e.root.describe(f.set)
	return &Document{
		Root: e.root, Made: time.Now(), Thesauri: f.set,
		Identifier: "urn:dottrina:dossier:" + l.Store.Instance() + ":" + identifier(d.ID),
	}, nil
}

// A fetcher computes each version of an act once.
type fetcher struct {
	Library
	set   *thesaurus.Set
	texts map[textKey]*version.Version
}

type textKey struct {
	act cite.ID
	at  act.Date
}

func keyOf(n *Node) textKey { return textKey{cite.ID(n.Ref), n.At} }

func (l Library) newFetcher(ctx context.Context) (fetcher, error) {
	set, err := l.Thesauri.Current(ctx)
	return fetcher{l, set, map[textKey]*version.Version{}}, err
}

// fetch returns a [Fault] for a part that is missing.
func (f fetcher) fetch(ctx context.Context, p *Part) error {
	p.Unit.Title = cmp.Or(strings.TrimSpace(xmlSafe(cmp.Or(p.Nested, p.Node).Title)), "…")
	switch {
	case p.Missing != "":
		return p.Missing
	case p.Kind == Record:
		return f.record(ctx, p)
	case p.Kind == Article:
		return f.article(ctx, p)
	case p.Kind == Web:
		p.Online = weblink.Address(p.Ref)
	case p.Kind == Edition:
		p.Unit.ID, p.Unit.Address = f.RecordID(p.number()), Address(p.number())
	}
	return nil
}

func (f fetcher) record(ctx context.Context, p *Part) error {
	r, err := f.liveRecord(ctx, f.Store.RecordOfKey(p.Ref))
	if err != nil {
		return err
	}
	p.Unit, p.branches = indexing.RecordUnit(&r, f.set), r.Branches
	if online := weblink.Online(r.DC); len(online) > 0 {
		p.Online = online[0].Address
	}
	switch {
	case r.Type == record.TypeWeb, r.Format == record.FormatWeb:
		p.Excerpt = shorten(cmp.Or(r.DC.First(record.Abstract, record.Note), r.Text), longestExcerpt)
	case r.Format == record.FormatDC: // its simple form cannot tell an abstract from a note
		p.Excerpt = shorten(r.DC.First(record.Abstract, record.Note), longestAbstract)
	default:
		p.Excerpt = shorten(r.DC.First(record.Abstract), longestAbstract)
	}
	return nil
}

func (l Library) liveRecord(ctx context.Context, id string) (record.Record, error) {
	r, err := l.Store.Record(ctx, id)
	if r.Deleted || errors.Is(err, record.ErrNotFound) {
		err = ErrGone
	}
	return r, err
}

// The most characters that are quoted of a third party's page, and of a catalogue's abstract.
const longestExcerpt, longestAbstract = 300, 3000

func shorten(text string, most int) string {
	letters := []rune(strings.Join(strings.Fields(text), " "))
	if len(letters) <= most {
		return string(letters)
	}
	text = string(letters[:most])
	if space := strings.LastIndexByte(text, ' '); space > 0 {
		text = text[:space]
	}
	return text + "…"
}

func (f fetcher) text(ctx context.Context, key textKey) (*version.Version, error) {
	if v := f.texts[key]; v != nil {
		return v, nil
	}
	v, err := statute.New(f.Store).Version(ctx, key.act, version.Options{At: key.at})
	if _, early := errors.AsType[version.TooEarlyError](err); early || errors.Is(err, version.ErrNoText) {
		return nil, ErrAct
	}
	f.texts[key] = v
	return v, err
}

func (f fetcher) article(ctx context.Context, p *Part) error {
	v, err := f.text(ctx, keyOf(p.Node))
	if err != nil {
		return err
	}
	path, err := act.ParsePath(p.Article)
	if err != nil {
		return ErrArticle
	}
	found, err := f.Articles(ctx, v.Act, path, f.set)
	if errors.Is(err, indexing.ErrArticles) || err == nil && len(found) != 1 {
		return ErrArticle
	} else if err != nil {
		return err
	}
	a := found[0]
	p.Article, p.Unit, p.Day = a.Path.String(), a.Unit, v.At
	p.Unit.Title, p.Unit.Detail = articleTitle(v.ID, a), strings.Trim(v.Name+" — "+v.Title, " —")
	p.Unit.Cites, p.Unit.Address = append(p.Unit.Cites, cite.ID(a.ID)), a.Address+"?at="+string(v.At)
	_, p.Online = v.ID.OfficialURL()
	p.Wording = slices.DeleteFunc(edition.Lines(a.Node, a.Path), func(l edition.Line) bool {
		return l.Head && l.Node == a.Node
	})
	p.Doubtful = edition.HasProblems(v, a.Path)
	return nil
}

func articleTitle(work cite.ID, a indexing.Article) string {
	title := cite.ID(a.ID).Label()
	if a.ID == string(work) { // no citation names it
		title += ", " + a.Locator
	}
	if a.Node.Heading != "" {
		title += " – " + a.Node.Heading
	}
	return title
}
