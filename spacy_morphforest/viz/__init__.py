"""Pictures of segments, trees and whole forests."""
