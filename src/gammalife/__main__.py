from gammalife.cli import main

main(prog_name="gammalife")
