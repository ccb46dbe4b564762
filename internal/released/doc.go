// Package released has no code. Its test holds the exported names of the public
// packages to those that releases have had.
package released
