package ingest

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// ErrSourceTaken says that the operator has given the name of a deposit's source to something else.
var ErrSourceTaken = errors.New("another source has the name that these records need")

// Deposit adds, replaces or deletes one record of a source whose records are written on this site.
func (in *Ingester) Deposit(ctx context.Context, source string, o record.Original) error {
	src, err := in.Store.Source(ctx, source)
	switch {
	case errors.Is(err, store.ErrNoSource):
		src = store.Source{Name: source, Kind: store.Import}
	case err != nil:
		return err
	case src.Kind != store.Import, src.Options.Mapping != "":
		return fmt.Errorf("%w: %s", ErrSourceTaken, source)
	}
	src.Options.Select = "all" // an editor has selected it
	c, err := in.cataloguer(src)
	if err != nil {
		return err
	}
	from := record.Origin{BaseURL: "urn:dottrina:deposit:" + in.Store.Instance() + ":" + src.Name}
	done, err := in.run(ctx, src, func(r *run) error {
		return r.pipe(ctx, func(ctx context.Context) iter.Seq2[*batch, error] {
			return func(yield func(*batch, error) bool) { yield(c.batch(ctx, []record.Original{o}, from), nil) }
		})
	})
	if err == nil && done.Rejected > 0 {
		return fmt.Errorf("record %s of %s could not be mapped: status gives the reason", o.Identifier, source)
	}
	return err
}
