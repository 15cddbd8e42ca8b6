// Package journey holds only tests: they walk the demo's portal in Chromium as readers do, check
// every kind of page with axe-core, and hold the JSON API to its OpenAPI description.
package journey
