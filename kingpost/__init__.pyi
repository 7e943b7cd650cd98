from generator.mechanics.results import ModelError as ModelError
from generator.mechanics.structure import Structure as Structure
from grader.errors import InputError as InputError
