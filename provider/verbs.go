package provider

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/record"
)

func (h *Handler) identify(ctx context.Context, _ request, out *response) error {
	first, err := h.Repository.Records(ctx, record.Filter{}, 0, 1)
	if err != nil {
		return err
	}
	domain := cmp.Or(h.Identifier, "dottrina.localhost")
	earliest, sample := out.now, "oai:"+domain+":source:1"
	if len(first) > 0 {
		earliest, sample = first[0].Datestamp, first[0].ID
	}
	out.element("repositoryName", cmp.Or(h.Name, "Dottrina"))
	out.element("baseURL", out.baseURL)
	out.element("protocolVersion", "2.0")
	out.element("adminEmail", cmp.Or(h.AdminEmail, "admin@"+domain))
	out.date("earliestDatestamp", earliest)
	out.element("deletedRecord", "persistent")
	out.element("granularity", oaipmh.SecondsGranularity)
	out.open("description")
	out.openInSchema("oai-identifier", oaipmh.Namespace+"oai-identifier")
	out.element("scheme", "oai")
	out.element("repositoryIdentifier", domain)
	out.element("delimiter", ":")
	out.element("sampleIdentifier", sample)
	out.close("oai-identifier")
	out.close("description")
	return nil
}

func (h *Handler) listFormats(ctx context.Context, req request, out *response) error {
	var only *record.Record
	if req.arguments.Has("identifier") {
		r, err := h.find(ctx, req)
		if err != nil {
			return err
		}
		if r.Deleted {
			return refusal(oaipmh.NoMetadataFormats, "The record has been deleted.")
		}
		only = &r
	}
	for _, f := range formats {
		if only == nil || f.offers(only) {
			out.open("metadataFormat")
			out.element("metadataPrefix", f.prefix)
			out.element("schema", f.schemaURL(out.baseURL))
			out.element("metadataNamespace", f.namespace)
			out.close("metadataFormat")
		}
	}
	return nil
}

func (h *Handler) getRecord(ctx context.Context, req request, out *response) error {
	f, err := formatNamed(req.arguments.Get("metadataPrefix"))
	if err != nil {
		return err
	}
	r, err := h.find(ctx, req)
	if err != nil {
		return err
	}
	if !f.offers(&r) {
		return refusal(oaipmh.CannotDisseminateFormat, "This record did not come in "+f.prefix+".")
	}
	return out.record(&r, f)
}

func (h *Handler) find(ctx context.Context, req request) (record.Record, error) {
	r, err := h.Repository.Record(ctx, req.arguments.Get("identifier"))
	if errors.Is(err, record.ErrNotFound) {
		return r, refusal(oaipmh.IDDoesNotExist, "No record has this identifier.")
	}
	if err != nil {
		return r, fmt.Errorf("reading a record: %w", err)
	}
	return r, nil
}
