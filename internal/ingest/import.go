package ingest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"path/filepath"

	"github.com/dottrina/dottrina/internal/store"
	"github.com/dottrina/dottrina/record"
)

// A File is an export to read.
type File struct {
	Name string
	Size int64 // or 0 if unknown
	Open func() (io.ReadCloser, error)
}

// Import adds exported files to a source, in order. A file that fails does not stop the others.
func (in *Ingester) Import(ctx context.Context, src store.Source, files []File, o Options) (Summary, error) {
	c, err := in.cataloguer(src)
	if err != nil {
		return Summary{Source: src.Name}, err
	}
	return in.run(ctx, src, func(r *run) error {
		isNew := r.source.LastRun == nil
		if r.sight = o.Full; o.Full {
			if err := r.Store.ForgetSightings(ctx, r.source, nil); err != nil {
				return err
			}
		}
		var errs []error
		for _, f := range files {
			if err := r.importFile(ctx, c, f); err != nil {
				errs = append(errs, fmt.Errorf("%s: %w", f.Name, err))
			}
			if ctx.Err() != nil {
				break
			}
		}
		if isNew && r.summary.Updated > 0 {
			r.log.Warn("records of a later file replaced earlier ones with the same identifier; "+
				"if the files are different catalogues, import each under a name of its own",
				"replaced", r.summary.Updated)
		}
		if errs != nil || !o.Full {
			return errors.Join(errs...)
		}
		err := r.reconcile(ctx, o, func(missing []string) (*batch, error) {
			return c.batch(ctx, deletions(missing), record.Origin{}), nil
		})
		r.diary.Swept = r.diary.Swept || err == nil
		return errors.Join(err, r.Store.ForgetSightings(ctx, r.source, nil))
	})
}

func (r *run) importFile(ctx context.Context, c *cataloguer, f File) error {
	file, err := f.Open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	// A file has no base URL. This stands for one, and tells our imports from a partner's.
	from := record.Origin{BaseURL: "urn:dottrina:import:" + r.Store.Instance() + ":" + r.source.Name}
	input := &countingReader{Reader: file}
	r.file, r.fileStart = f.Name, r.done
	r.diary.File = filepath.Base(f.Name)
	err = r.pipe(ctx, func(ctx context.Context) iter.Seq2[*batch, error] {
		return func(yield func(*batch, error) bool) {
			for originals, err := range chunks(c.mapper.Read(input)) {
				b := c.batch(ctx, originals, from)
				if f.Size > 0 {
					b.share = float64(input.count) / float64(f.Size)
				}
				if !yield(b, err) {
					return
				}
			}
		}
	})
	return r.inFile(err)
}

// inFile says how far the file was read before err.
func (r *run) inFile(err error) error {
	if err == nil || r.done == r.fileStart {
		return err
	}
	return fmt.Errorf("stopped after record %d: %w", r.done-r.fileStart, err)
}

// chunks groups records into batches of a bounded size. An error comes alone, and last.
func chunks(originals iter.Seq2[record.Original, error]) iter.Seq2[[]record.Original, error] {
	const maxRecords, maxBytes = 250, 1 << 20
	return func(yield func([]record.Original, error) bool) {
		var chunk []record.Original
		var size int
		for o, err := range originals {
			if err != nil {
				_ = yield(chunk, nil) && yield(nil, err)
				return
			}
			if chunk, size = append(chunk, o), size+len(o.Data); len(chunk) == maxRecords || size > maxBytes {
				if !yield(chunk, nil) {
					return
				}
				chunk, size = nil, 0
			}
		}
		yield(chunk, nil)
	}
}

type countingReader struct {
	io.Reader
	count int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}
