package jobs

import (
	"context"

	"github.com/dottrina/dottrina/internal/ingest"
	"github.com/dottrina/dottrina/internal/statute"
	"github.com/dottrina/dottrina/internal/store"
)

// Imports plans the import of files: into the source that the request names, or else each into
// a source named after it.
func (p *Planner) Imports(ctx context.Context, files []ingest.File, req Request) ([]Job, error) {
	if req.Name != "" {
		job, err := p.importJob(ctx, req.Name, files, req)
		return []Job{job}, err
	}
	var jobs []Job
	for i, f := range files {
		// Two files of one name, from different folders, must not overwrite each other's records.
		name, err := p.freeName(ctx, FileSourceName(f.Name), func(src store.Source) bool {
			_, taken := p.planned[src.Name]
			return src.Kind == store.Import && !taken && !src.HoldsActs()
		})
		if err != nil {
			return nil, err
		}
		job, err := p.importJob(ctx, name, files[i:i+1], req)
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

func (p *Planner) importJob(ctx context.Context, name string, files []ingest.File, req Request) (Job, error) {
	src, err := p.source(ctx, name, store.Import, req.Source)
	return Job{"import", src, func(ctx context.Context) (ingest.Summary, error) {
		return p.Import(ctx, src, files, req.Run)
	}}, err
}

// Remaps plans a remap of the named sources, or of all.
func (p *Planner) Remaps(ctx context.Context, names []string, given store.SourceOptions) ([]Job, error) {
	names, err := p.named(ctx, "", names)
	if err != nil {
		return nil, err
	}
	var jobs []Job
	for _, name := range names {
		src, err := p.Source(ctx, name)
		if src.HoldsActs() {
			remap := func(ctx context.Context) (ingest.Summary, error) { return statute.Remap(ctx, p.Ingester) }
			jobs = append(jobs, Job{"remap", src, remap})
			continue
		}
		if err == nil {
			src, err = p.source(ctx, name, src.Kind, given)
		}
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, Job{"remap", src, func(ctx context.Context) (ingest.Summary, error) {
			pages, err := p.Crawler(src, CrawlLimits{})
			if err != nil {
				return ingest.Summary{Source: name}, err
			}
			return p.Remap(ctx, src, pages)
		}})
	}
	return jobs, nil
}
