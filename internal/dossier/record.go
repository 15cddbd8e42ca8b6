package dossier

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// Source names the source that the records of published dossiers belong to.
const Source = "dossiers"

// PublicPath lists the published dossiers.
const PublicPath = "/dossiers"

// Address is that of a dossier's public page, from the root of the site.
func Address(id int64) string { return PublicPath + "/" + identifier(id) }

func identifier(id int64) string { return strconv.FormatInt(id, 10) }

// RecordID is the OAI identifier that a dossier has once it is published.
func (l Library) RecordID(id int64) string {
	return store.RecordID(l.Store.Domain(), Source, identifier(id))
}

// Of returns the number of the dossier that a record stands for, if it is the record of one.
func Of(r *record.Record) (int64, bool) {
	id, err := strconv.ParseInt(r.ID[strings.LastIndexByte(r.ID, ':')+1:], 10, 64)
	return id, err == nil && r.Source == Source && slices.Contains(r.DC.Texts(record.Genre), genre)
}

const (
	genre = "Dossier"
	// mostSubjects bounds those that a record takes from parts with nothing in common.
	mostSubjects = 20
)

func (l Library) catalogue(ctx context.Context, in *ingest.Ingester, d store.Dossier, base string) error {
	doc, err := l.Materialise(ctx, d, d.Edition)
	if err != nil {
		return err
	}
	r := doc.record()
	if base != "" {
		r.DC.Add(record.Value{Term: record.Identifier, Scheme: record.URI, Text: base + Address(d.ID)})
	}
	return deposit(ctx, in, record.Original{
		Identifier: identifier(d.ID), Datestamp: doc.Made.UTC().Format(time.RFC3339),
		Data: []byte(xmlSafe(string(dcxml.AppendQualified(nil, r, "")))),
	})
}

func (d *Document) record() *record.Record {
	r, root := &record.Record{Type: record.TypeOther}, d.Root
	add := func(term record.Term, scheme record.Scheme, text string) {
		r.DC.Add(record.Value{Term: term, Scheme: scheme, Text: strings.TrimSpace(text)})
	}
	add(record.Title, "", root.Unit.Title)
	for name := range strings.SplitSeq(root.Byline, ";") {
		add(record.Creator, "", name)
	}
	add(record.Abstract, "", root.Text)
	add(record.Date, record.W3CDTF, d.Made.Format(time.DateOnly))
	add(record.Genre, "", genre)
	add(record.Genre, record.DCMIType, "Collection")
	subjects := root.Subjects
	if len(subjects) == 0 {
		subjects = root.Cover[:min(len(root.Cover), mostSubjects)]
	}
	for _, c := range subjects {
		add(record.Subject, record.SKOS, c.Label("it"))
		add(record.Subject, record.URI, c.URI)
	}
	var titles []string
	for _, p := range root.Parts {
		titles = append(titles, p.Unit.Title)
	}
	add(record.TableOfContents, "", strings.Join(titles, " -- "))
	for p := range root.Own() {
		switch {
		case p.Missing != "":
		case p.Kind == Article:
			add(record.References, record.URI, p.Unit.ID)
			add(record.HasPart, record.URI, p.Unit.ID)
		default:
			add(record.HasPart, record.URI, cmp.Or(p.Unit.ID, p.Online))
		}
	}
	r.Branches = root.commonestBranch()
	return r
}

func (p *Part) commonestBranch() (best []record.Branch) {
	uses := map[record.Branch]int{}
	for part := range p.All() {
		for _, b := range part.branches {
			if uses[b]++; best == nil || uses[b] > uses[best[0]] {
				best = []record.Branch{b}
			}
		}
	}
	return best
}

func deposit(ctx context.Context, in *ingest.Ingester, o record.Original) error {
	err := in.Deposit(ctx, Source, o)
	if errors.Is(err, ingest.ErrSourceTaken) {
		return ErrSource
	}
	return err
}
