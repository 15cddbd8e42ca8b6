package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dottrina/dottrina/harvester"
	"github.com/dottrina/dottrina/internal/oaipmh"
	"github.com/dottrina/dottrina/mappings"
)

// simpleDC is the format that every repository must offer.
var simpleDC = harvester.Format{Prefix: "oai_dc", Namespace: oaipmh.OAIDCNamespace}

func rank(f harvester.Format) int { return mappings.Rank(f.Prefix, f.Namespace, f.Schema) }

// RichestFormat returns the best of the formats that there is a mapping for.
func RichestFormat(offered []harvester.Format) (harvester.Format, bool) {
	if len(offered) == 0 {
		return simpleDC, true
	}
	best := slices.MaxFunc(offered, func(a, b harvester.Format) int { return cmp.Compare(rank(a), rank(b)) })
	return best, rank(best) > 0
}

func (h *harvest) chooseFormat(ctx context.Context) (harvester.Format, error) {
	if _, err := h.client.Identify(ctx); err != nil {
		if ctx.Err() == nil {
			err = fmt.Errorf(`%w; "dottrina check" with this address says more`, err)
		}
		return harvester.Format{}, fmt.Errorf("asking Identify at %s: %w", h.client.BaseURL, err)
	}
	asked := h.source.Options.Prefix
	offered, err := h.client.Formats(ctx)
	if _, refused := errors.AsType[*oaipmh.Error](err); err != nil && !refused && asked == "" {
		return harvester.Format{}, fmt.Errorf("asking ListMetadataFormats: %w; try --prefix oai_dc", err)
	}
	var prefixes []string
	for _, f := range offered {
		if prefixes = append(prefixes, f.Prefix); f.Prefix == asked {
			return f, nil
		}
	}
	if asked != "" {
		// Some repositories serve formats that they do not list, so it is worth asking.
		if offered != nil {
			h.log.Warn("the repository does not list the format "+asked, "formats", strings.Join(prefixes, " "))
		}
		return harvester.Format{Prefix: asked}, nil
	}
	best, ok := RichestFormat(offered)
	if !ok {
		return best, fmt.Errorf("none of the repository's formats (%s) has a built-in mapping; "+
			"choose one with --prefix, and give --mapping a file for it", strings.Join(prefixes, ", "))
	}
	h.log.Info("chose the richest format that can be mapped", "prefix", best.Prefix)
	if best.Namespace != oaipmh.QDCNamespace && best.Prefix != simpleDC.Prefix {
		h.checkCoverage(ctx, best)
	}
	return best, nil
}

// checkCoverage warns of a rich format that only a part of the repository comes in.
func (h *harvest) checkCoverage(ctx context.Context, f harvester.Format) {
	all, err := h.client.Count(ctx, simpleDC.Prefix, h.source.Options.Set)
	if err != nil || all <= 0 {
		return
	}
	if some, err := h.client.Count(ctx, f.Prefix, h.source.Options.Set); err == nil && 0 <= some && some < all {
		h.log.Warn(fmt.Sprintf("only %d of the %d records come in %s; --prefix oai_dc takes them all",
			some, all, f.Prefix))
	}
}
