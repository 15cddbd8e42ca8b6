package store

import (
	"context"
	"fmt"
	"slices"
)

// ForgetSightings starts a reconciling run afresh, together with the progress that says so.
func (s *Store) ForgetSightings(ctx context.Context, src Source, progress []byte) error {
	return s.edit(ctx, src, func(e *editor) error {
		e.exec(`DELETE FROM sightings WHERE source_id = ?`, src.id)
		e.exec(`UPDATE sources SET progress = ? WHERE id = ?`, string(progress), src.id)
		return nil
	})
}

// Sweep ends a reconciling run: the source's records that it did not meet become tombstones.
// First it lets approve refuse, given their number and that of all the source's records.
// The caller holds the source's lock.
func (s *Store) Sweep(ctx context.Context, src Source, approve func(missing, live int) error) (int, error) {
	const liveRecords = ` FROM records WHERE source_id = ?1 AND deleted = 0`
	const unseen = ` AND NOT EXISTS (SELECT 1 FROM sightings s WHERE s.source_id = ?1 AND s.name = `
	var live int
	missing, err := collect(ctx, s.reader, scanValue[int64],
		`SELECT id`+liveRecords+unseen+`records.name)`, src.id)
	if err == nil {
		err = s.reader.QueryRowContext(ctx, `SELECT count(*)`+liveRecords, src.id).Scan(&live)
	}
	if err != nil {
		return 0, fmt.Errorf("looking for records that the source has dropped: %w", err)
	}
	if err := approve(len(missing), live); err != nil {
		return 0, err
	}
	buried := 0
	for ids := range slices.Chunk(missing, 2000) {
		err := s.edit(ctx, src, func(e *editor) error {
			for _, id := range ids {
				e.bury(id)
			}
			return nil
		})
		if err != nil {
			return buried, err
		}
		buried += len(ids)
	}
	return buried, s.edit(ctx, src, func(e *editor) error {
		e.exec(`DELETE FROM set_aside WHERE source_id = ?1`+unseen+`set_aside.name)`, src.id)
		return nil
	})
}
