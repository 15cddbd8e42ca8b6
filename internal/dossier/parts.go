package dossier

import (
	"context"
	"errors"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/edition"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/internal/weblink"
	"github.com/dottrina/dottrina/record"
)

// RecordPart returns the node for a record. That of a published dossier stands for the dossier.
func (l Library) RecordPart(ctx context.Context, id string) (*Node, error) {
	r, err := l.liveRecord(ctx, id)
	if err != nil {
		return nil, err
	}
	return l.nodeOf(&r), nil
}

func (l Library) nodeOf(r *record.Record) *Node {
	title := shorten(r.DC.First(record.Title), longestExcerpt)
	n := &Node{Kind: Record, Ref: l.Store.RecordKey(r.ID), Title: title}
	if id, is := Of(r); is {
		n.Kind, n.Ref = Edition, identifier(id)
	}
	return n
}

// ListParts returns the nodes for the records of a saved list.
func (l Library) ListParts(ctx context.Context, list store.List) (parts []*Node, _ error) {
	records, err := l.Store.ListRecords(ctx, list)
	if len(records) > MostParts {
		return nil, ErrLarge
	}
	for i := range records {
		parts = append(parts, l.nodeOf(&records[i]))
	}
	return parts, err
}

// WebPart returns the node for a page that the catalogue lacks.
func WebPart(address, title string) (*Node, error) {
	if address = weblink.Resolve(address); address == "" {
		return nil, ErrAddress
	}
	return &Node{Kind: Web, Ref: address, Title: title}, nil
}

// ArticlePart returns the node for an article, given a citation or a URN. If that names only the act,
// article is the number.
func (l Library) ArticlePart(ctx context.Context, name, article string, at act.Date) (*Node, error) {
	id, err := statute.Resolve(name)
	if err != nil {
		return nil, ErrAct
	}
	path := act.PathOf(id)
	if article != "" {
		path, err = edition.ParseArticle(article)
	}
	if err != nil || len(path) == 0 {
		return nil, ErrArticle
	}
	f, err := l.newFetcher(ctx)
	p := &Part{Node: &Node{Kind: Article, Ref: string(id.Work()), Article: path.String(), At: at}}
	if err == nil {
		err = f.article(ctx, p)
	}
	p.Title = p.Unit.Title
	return p.Node, err
}

// DossierPart returns the node for a user's own draft, or else for the edition of somebody else's
// dossier. What is private is as if it did not exist.
func (l Library) DossierPart(ctx context.Context, u store.User, id int64) (*Node, error) {
	switch d, err := l.Store.Dossier(ctx, id); {
	case err != nil && !errors.Is(err, store.ErrNotOnDesk):
		return nil, err
	case d.OwnerID == u.ID && d.Draft.Exists():
		return &Node{Kind: Draft, Ref: identifier(id), Title: d.Draft.Title}, nil
	case d.Edition.Exists():
		return &Node{Kind: Edition, Ref: identifier(id), Title: d.Edition.Title}, nil
	}
	return nil, ErrGone
}
