package statute

import (
	"cmp"
	"strings"
	"time"

	"github.com/dottrina/dottrina/internal/act"
	"github.com/dottrina/dottrina/internal/cite"
	"github.com/dottrina/dottrina/internal/dcxml"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

// record describes an act for the catalogue. It has no references: an act is not literature on the
// laws that it cites.
func (c clerk) record(card Card, text *act.Act) *record.Record {
	r := &record.Record{Type: record.TypeLegislation, Format: record.FormatDC, Text: text.Body.Wording()}
	add := func(term record.Term, scheme record.Scheme, value string) {
		r.DC.Add(record.Value{Term: term, Scheme: scheme, Text: value})
	}
	title := card.Caption()
	switch {
	case strings.HasPrefix(strings.ToLower(card.Title)+" ", strings.ToLower(title)+" "):
		title = card.Title // it names itself, as the Constitution's does
	case card.Title != "":
		title += " - " + card.Title
	}
	add(record.Title, "", title)
	add(record.Alternative, "", card.ID.Label())
	add(record.Date, record.W3CDTF, string(cmp.Or(card.Enacted, card.InForce)))
	add(record.Identifier, record.URI, card.URN)
	if _, address := card.ID.OfficialURL(); !card.ID.IsRuling() {
		add(record.Identifier, record.URI, address)
	}
	if card.Class.Rule {
		add(record.Genre, record.MARCGenre, "legislation")
	} else {
		add(record.Genre, record.MARCGenre, "legal case and case notes")
	}

	topics := record.Description{{Term: record.Title, Text: card.Title}}
	for n := range text.Body.Own() {
		topics = append(topics, record.Value{Term: record.Subject, Text: n.Heading})
	}
	r.Branches, r.BranchAutomatic = []record.Branch{c.in.Branch(topics)}, true
	r.Data = dcxml.AppendQualified(nil, r, "")
	r.Provenance = []record.Origin{{
		BaseURL:    "urn:dottrina:deposit:" + c.store.Instance() + ":" + c.source.Name,
		Identifier: string(card.ID), Datestamp: string(text.AsOf), Namespace: oaipmh.QDCNamespace,
		Harvested: time.Now().UTC().Truncate(time.Second), Altered: true,
	}}
	return r
}

// ActOf returns the act that a record stands for, if it is the record of one.
func ActOf(r *record.Record) (cite.ID, bool) {
	if r.Type != record.TypeLegislation {
		return "", false
	}
	id, err := Resolve(r.DC.First(record.Identifier))
	return id, err == nil
}
