package store

import (
	"context"
	"database/sql"
	"fmt"
)

// ForgetSightings starts or ends a reconciling run, together with the progress that says so.
func (s *Store) ForgetSightings(ctx context.Context, src Source, progress []byte) error {
	return s.edit(ctx, src, func(e *editor) error {
		e.exec(`DELETE FROM sightings WHERE source_id = ?`, src.id)
		e.exec(`UPDATE sources SET progress = ? WHERE id = ?`, string(progress), src.id)
		return nil
	})
}

// Unsighted returns the source's own identifiers of the records, published or set aside, that a
// reconciling run has not met.
func (s *Store) Unsighted(ctx context.Context, src Source) ([]string, error) {
	const unsighted = ` AND NOT EXISTS (SELECT 1 FROM sightings s WHERE s.source_id = ?1 AND s.name = r.name)`
	identifiers, err := collect(ctx, s.reader, scanIdentifier, `
		SELECT min(provenance) FROM (
			SELECT name, provenance FROM records r WHERE source_id = ?1 AND deleted = 0`+unsighted+`
			UNION ALL
			SELECT name, provenance FROM set_aside r WHERE source_id = ?1`+unsighted+`
		) GROUP BY name`, src.id)
	if err != nil {
		return nil, fmt.Errorf("looking for records that the source has dropped: %w", err)
	}
	return identifiers, nil
}

func scanIdentifier(rows *sql.Rows) (string, error) {
	var provenance []byte
	if err := rows.Scan(&provenance); err != nil {
		return "", err
	}
	chain, err := decodeProvenance(provenance)
	if err != nil || len(chain) == 0 {
		return "", errDamaged
	}
	return chain[0].Identifier, nil
}
