from .cli.main import main
from .cli.project import unquote_arguments

unquote_arguments()
main()
