// The syntax of VHDL-93, 2002 and 2008.
//
// Every decision takes one token of lookahead, and the build fails if one needs more. Where the standard's
// productions share a prefix, one rule reads them all: analysis tells a call from an index, a slice or a
// conversion. The tokens are listed in frontend/syntax/tokens.def.
//
// The actions are those of TreeBuilder (frontend/syntax/builder.h), and make the nodes of frontend/syntax/tree.h:
// open(), nest() and wrap() start a node, and make() and list() complete it.
parser grammar VhdlParser;

options { tokenVocab = VhdlTokens; superClass = ParserBase; }

@members {
void load_atn() const override;
}

// ---- Design units

designUnit
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Unit);} contextClause {open();} libraryUnit {make_unit();}
  ;
  catch [const Abandon&] { recover_unit(start); }

contextClause : {open();} ( {open();} ( libraryClause | useClause | contextReference ) )* {list();} ;

libraryClause : 'library' identifier ( ',' identifier )* ';' {make(Kind::LibraryClause);} ;

useClause : 'use' usedName ( ',' usedName )* ';' {make(Kind::UseClause);} ;

contextReference : 'context' usedName ( ',' usedName )* ';' {make(Kind::ContextReference);} ;

usedName : selectedName {check_value_is(Kind::Selected, "a selected name, such as work.pkg.all");} ;

libraryUnit : entity | architecture | packageUnit | configuration | context ;

entity
  : 'entity' declaredName 'is' genericClause? {at(1);} portClause? {at(2);} declarations
    ( 'begin' concurrentStatements )? 'end' 'entity'? closing {make(Kind::Entity, 4);}
  ;

architecture
  : 'architecture' declaredName 'of' selectedName 'is' declarations 'begin' concurrentStatements
    'end' 'architecture'? closing {make(Kind::Architecture);}
  ;

packageUnit
  : 'package' {compound(); if (top().role == Role::Declaration) needs_2008("a nested package");}
    ( 'body' declaredName 'is' declarations 'end' ( 'package' 'body' )? closing {make(Kind::PackageBody);}
    | declaredName 'is' ( packageInstance | packageDeclaration )
    )
  ;

packageInstance
  : 'new' {needs_2008("a package instance");} selectedName genericMap? ';' {make(Kind::PackageInstance, 2);}
  ;

packageDeclaration
  : ( genericClause {needs_2008("a generic package");} ( genericMap ';' )? )? {at(2);} declarations
    'end' 'package'? closing {make(Kind::Package);}
  ;

context : ContextDeclaration declaredName 'is' contextClause 'end' 'context'? closing {make(Kind::Context);} ;

declaredName : Identifier {named();} ;

closing : closingName? ';' ;

closingName : ( Identifier | String ) {check_closing_name();} ;

// ---- Configurations

configuration
  : 'configuration' declaredName 'of' selectedName 'is'
    {open();} ( {open();} ( useClause | attribute | group ) )* {list();}
    blockConfiguration 'end' 'configuration'? closing {make(Kind::Configuration);}
  ;

blockConfiguration : {nest();} 'for' typeMark blockConfigurationBody ;

blockConfigurationBody
  : {open();} ( {open();} useClause )* {list();} {open();} configurationItem* {list();} EndFor ';'
    {make(Kind::BlockConfiguration);}
  ;

configurationItem
  : {nest();} 'for'
    ( {open();} othersOrAll {list();} componentConfiguration
    | typeMark
      ( {check_value_is(Kind::Identifier, "a label"); wrap();} ( ',' identifier )* {list();}
        componentConfiguration
      | blockConfigurationBody
      )
    )
  ;

componentConfiguration
  : ':' selectedName ( binding ';' )? {at(3);} blockConfiguration? EndFor ';'
    {make(Kind::ComponentConfiguration, 4);}
  ;

configurationSpecification
  : 'for' {open();} ( identifier ( ',' identifier )* | othersOrAll ) {list();} ':' selectedName binding ';'
    ( EndFor {needs_2008("'end for' after a configuration specification");} ';' )?
    {make(Kind::ConfigurationSpec);}
  ;

binding : {open();} ( 'use' ( unitAspect | 'open' {word(Kind::Open);} ) )? maps {make(Kind::Binding, 3);} ;

unitAspect
  : {open();} 'entity' selectedName ( '(' identifier ')' )? {make(Kind::EntityAspect, 2);}
  | {open();} 'configuration' selectedName {make(Kind::ConfigurationAspect);}
  ;

othersOrAll : 'others' {word(Kind::Others);} | 'all' {word(Kind::All);} ;

// ---- Interfaces and associations

genericClause : 'generic' interfaceList ';' ;

portClause : 'port' interfaceList ';' ;

interfaceList : {open();} '(' interfaceDeclaration ( ';' interfaceDeclaration )* ')' {list();} ;

interfaceDeclaration
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Interface);} ( interfaceObject | interfaceType | interfaceSubprogram | interfacePackage )
  ;
  catch [const Abandon& abandon] { recover_interface(start, abandon); }

interfaceObject
  : ( objectClass | 'file' {set(ObjectClass::File);} )? identifiers ':' interfaceMode? subtypeIndication
    ( 'bus' {flag(Flag::Bus);} )? ( ':=' expression {check_next_declaration();} )?
    {make(Kind::InterfaceObject, 3);}
  ;

objectClass
  : 'constant' {set(ObjectClass::Constant);}
  | 'signal' {set(ObjectClass::Signal);}
  | 'variable' {set(ObjectClass::Variable);}
  ;

interfaceMode
  : inOrOut
  | 'inout' {set(Mode::Inout);}
  | 'buffer' {set(Mode::Buffer);}
  | 'linkage' {set(Mode::Linkage);}
  ;

inOrOut : 'in' {set(Mode::In);} | 'out' {set(Mode::Out);} ;

interfaceType : 'type' {needs_2008("a generic type");} declaredName {make(Kind::InterfaceType);} ;

interfaceSubprogram
  : subprogramSpecification {needs_2008("a generic subprogram"); check_subprogram(); named_like_value();}
    ( 'is' ( strictName | '<>' {word(Kind::Box);} ) )? {make(Kind::InterfaceSubprogram, 2);}
  ;

interfacePackage
  : 'package' {needs_2008("a package as a generic");} declaredName 'is' 'new' selectedName 'generic' 'map' '('
    ( '<>' {flag(Flag::Box);} | genericAssociations ) ')' {make_interface_package();}
  ;

maps : {at(1);} genericMap? {at(2);} portMap? ;

genericMap : 'generic' 'map' '(' genericAssociations ')' ;

genericAssociations : {open();} genericAssociation ( ',' genericAssociation )* {list();} ;

genericAssociation : {open();} genericActual ( '=>' genericActual )? {make_association();} ;

// The actual of a generic type may be a resolved subtype.
genericActual
  : 'open' {word(Kind::Open);}
  | expression
    ( rangeTail
    | {make_resolution_of_value(); wrap();} typeMark ( 'range' range )? {make(Kind::SubtypeIndication, 3);}
    )?
  ;

portMap : 'port' 'map' {open();} '(' association ( ',' association )* ')' {list();} ;

association : {open();} actual ( '=>' actual )? {make_association();} ;

actual
  : 'open' {word(Kind::Open);}
  | 'inertial' {needs_2008("'inertial' in a port map"); flag(Flag::Inertial);} expression
  | expression rangeTail?
  ;

// ---- Declarations

declarations : {open();} ( declaration | strayIdentifier )* {list();} ;

declaration
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Declaration);}
    ( objectDeclaration | fileDeclaration | typeDeclaration | subtypeDeclaration | alias | attribute | component
    | subprogram | packageUnit | useClause | configurationSpecification | disconnection | group
    )
  ;
  catch [const Abandon& abandon] { recover_item(start, abandon); }

// Always an error, caught here so that the declarations after a misspelt one are still read.
strayIdentifier
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Declaration); reject_stray_identifier();} Identifier
  ;
  catch [const Abandon& abandon] { recover_item(start, abandon); }

objectDeclaration
  : ( objectClass | 'shared' 'variable' {flag(Flag::Shared); set(ObjectClass::Variable);} )
    identifiers ':' subtypeIndication signalKind? ( ':=' expression )? ';' {make(Kind::ObjectDecl, 3);}
  ;

signalKind : ( 'bus' {flag(Flag::Bus);} | 'register' {flag(Flag::Register);} ) {check_signal_kind();} ;

fileDeclaration
  : 'file' {set(ObjectClass::File);} identifiers ':' subtypeIndication
    ( ( 'open' expression )? {at(3);} 'is' inOrOut? expression )? ';' {make(Kind::FileDecl, 4);}
  ;

typeDeclaration : 'type' declaredName ( 'is' typeDefinition )? ';' {make(Kind::TypeDecl, 1);} ;

subtypeDeclaration : 'subtype' declaredName 'is' subtypeIndication ';' {make(Kind::SubtypeDecl);} ;

alias
  : 'alias' designator ( ':' subtypeIndication )? {at(1);} 'is' strictName signature? ';'
    {make(Kind::AliasDecl, 3);}
  ;

designator : ( Identifier | Character | String ) {named();} ;

attribute
  : 'attribute' declaredName
    ( ':' typeMark ';' {make(Kind::AttributeDecl);}
    | 'of' {open();} ( entityDesignator ( ',' entityDesignator )* | othersOrAll ) {list();}
      ':' entityClass {make(Kind::EntityClass);} 'is' expression ';' {make(Kind::AttributeSpec);}
    )
  ;

entityDesignator : {open();} designator signature? {make(Kind::EntityDesignator, 1);} ;

entityClass
  : {open();}
    ( 'entity' | 'architecture' | 'configuration' | 'procedure' | 'function' | 'package' | 'type' | 'subtype'
    | 'constant' | 'signal' | 'variable' | 'component' | 'label' | 'literal' | 'units' | 'group' | 'file'
    ) {named();}
  ;

component
  : 'component' {compound();} declaredName 'is'? genericClause? {at(1);} portClause? 'end' 'component' closing
    {make(Kind::ComponentDecl, 2);}
  ;

subprogram
  : {compound();} subprogramSpecification {named_like_value();}
    ( {check_subprogram();} ';' {make(Kind::SubprogramDecl);} | 'is' ( subprogramInstance | subprogramBody ) )
  ;

subprogramSpecification
  : {open();}
    ( 'procedure' | ( 'pure' {flag(Flag::Pure);} | 'impure' {flag(Flag::Impure);} )? 'function' {flag(Flag::Function);} )
    ( Identifier | String ) {named();}
    ( 'generic' {needs_2008("a generic subprogram");} interfaceList genericMap? )? {at(2);}
    ( 'parameter'? interfaceList )? {at(3);} ( 'return' typeMark )? {make(Kind::SubprogramSpec, 4);}
  ;

subprogramInstance
  : 'new' {begin_subprogram_instance();} strictName signature? {at(2);} genericMap? ';'
    {make(Kind::SubprogramInstance, 3);}
  ;

subprogramBody
  : {check_subprogram();} declarations 'begin' sequentialStatements
    'end' ( ( 'function' | 'procedure' ) {check_closing_kind();} )? closing {make(Kind::SubprogramBody);}
  ;

disconnection
  : 'disconnect' ( names | {open();} othersOrAll {list();} ) ':' typeMark 'after' expression ';'
    {make(Kind::Disconnection);}
  ;

group
  : 'group' declaredName
    ( 'is' {open();} '(' groupEntry ( ',' groupEntry )* ')' {list();} ';' {make(Kind::GroupTemplate);}
    | ':' selectedName '(' names ')' ';' {make(Kind::GroupDecl);}
    )
  ;

groupEntry : entityClass ( '<>' {flag(Flag::Box);} )? {make(Kind::EntityClass);} ;

// ---- Types

typeDefinition
  : {open();} '(' enumerationLiteral ( ',' enumerationLiteral )* ')' {make(Kind::EnumerationDef);}
  | {open();} 'range' range ( physicalUnits | {make(Kind::RangeDef);} )
  | {open();} 'array' {open();} '(' indexDefinition ( ',' indexDefinition )* ')' {list();} 'of' subtypeIndication
    {make_array();}
  | {compound(); open();} 'record' elementDeclaration+ 'end' 'record' closingName? {make(Kind::RecordDef);}
  | {open();} 'access' subtypeIndication {make(Kind::AccessDef);}
  | {open();} 'file' 'of' typeMark {make(Kind::FileDef);}
  | {compound(); open();} 'protected'
    ( 'body' declaration* 'end' 'protected' 'body' closingName? {make(Kind::ProtectedBodyDef);}
    | declaration* 'end' 'protected' closingName? {make(Kind::ProtectedDef);}
    )
  ;

enumerationLiteral : identifier | Character {leaf(Kind::Character);} ;

physicalUnits
  : 'units' {item().compound = true; open(); open();} declaredName ';' {make(Kind::UnitDecl, 1);}
    ( {open();} declaredName '=' ( abstractLiteral unit | selectedName ) ';' {make(Kind::UnitDecl);} )* {list();}
    'end' 'units' closingName? {make(Kind::PhysicalDef);}
  ;

indexDefinition
  : expression
    ( direction
    | {check_value_is_name(); wrap();} 'range'
      ( '<>' {make(Kind::UnboundedIndex);} | range {make_range_subtype();} )
    )? {check_value_is_range();}
  ;

elementDeclaration
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Declaration);} identifiers ':' subtypeIndication ';' {make(Kind::ElementDecl);}
  ;
  catch [const Abandon& abandon] { recover_item(start, abandon); }

subtypeIndication
  : {open();} ( elementResolution typeMark | typeMark {check_next_declaration();} typeMark? ) {align(2);}
    ( 'range' range {check_next_declaration();} )? {make(Kind::SubtypeIndication, 3);}
  ;

resolution : selectedName | elementResolution ;

elementResolution
  : {nest();} '(' {needs_2008("element resolution");}
    ( elementResolution ')' {make(Kind::ArrayResolution);}
    | selectedName
      ( ')' {make(Kind::ArrayResolution);}
      | {wrap(); named_by_value();} resolution {make(Kind::FieldResolution);}
        ( ',' {open();} declaredName resolution {make(Kind::FieldResolution);} )* ')'
        {make(Kind::RecordResolution);}
      )
    )
  ;

range : expression direction? {check_value_is_range();} ;

discreteRange : expression rangeTail? {check_value_is_range();} ;

rangeTail : direction | {check_value_is_name(); wrap();} 'range' range {make_range_subtype();} ;

direction : {wrap();} ( 'to' | 'downto' {flag(Flag::Downto);} ) expression {make(Kind::Range);} ;

signature : {nest();} '[' signatureBody ;

signatureBody
  : {open();} ( typeMark ( ',' typeMark )* )? {list();} ( 'return' typeMark )? ']' {make(Kind::Signature, 2);}
  ;

// ---- Names

identifier : Identifier {leaf(Kind::Identifier);} ;

identifiers : {open();} identifier ( ',' identifier )* {list();} ;

selectedName : identifier selection* ;

// With any index or record constraints, which read as suffixes.
typeMark : identifier suffix* ;

name : ( identifier | otherPrefix ) suffix* ;

// A name where an expression cannot stand.
strictName : name {check_value_is_name();} ;

names : {open();} strictName ( ',' strictName )* {list();} ;

otherPrefix : String {string_or_operator();} | Character {leaf(Kind::Character);} | externalName ;

suffix
  : selection
  | {wrap(); deepen();} '(' association ( ',' association )* ')' {make_suffixed(Kind::Apply, child_count());}
  | {wrap();} Tick
    ( declaredName {make_suffixed(Kind::Attribute, 2);} | aggregate {make_suffixed(Kind::Qualified, 2);} )
  | {wrap(); nest();} AttributeBracket signatureBody Tick declaredName {make_suffixed(Kind::Attribute, 2);}
  ;

selection : {wrap();} '.' ( Identifier | Character | String | 'all' ) {named(); make_suffixed(Kind::Selected, 1);} ;

externalName
  : {nest();} '<<' {needs_2008("an external name");} objectClass externalPath ':' subtypeIndication '>>'
    {make(Kind::External);}
  ;

externalPath
  : ( '@' {flag(Flag::PackagePath); open();}
    | '.' {flag(Flag::AbsolutePath); open();}
    | {open();} ( {open();} '^' {named(); make(Kind::PathStep, 1);} '.' )*
    )
    pathStep ( '.' pathStep )* {list();}
  ;

pathStep : {open();} declaredName ( '(' expression ')' )? {make(Kind::PathStep, 1);} ;

// ---- Expressions

expression
  : {open();} '??' {named_operator();} primary {make(Kind::Unary);}
  | relation ( {wrap();} logicalOperator relation {make_logical();} )*
  ;

logicalOperator : ( 'and' | 'or' | 'xor' | 'nand' | 'nor' | 'xnor' ) {named_operator();} ;

relation
  : shiftExpression
    ( {wrap();} ( '=' | '/=' | '<' | '<=' | '>' | '>=' | '?=' | '?/=' | '?<' | '?<=' | '?>' | '?>=' )
      {named_operator();} shiftExpression {make(Kind::Binary);}
    )?
  ;

shiftExpression
  : simpleExpression
    ( {wrap();} ( 'sll' | 'srl' | 'sla' | 'sra' | 'rol' | 'ror' ) {named_operator();} simpleExpression
      {make(Kind::Binary);}
    )?
  ;

simpleExpression
  : ( term | {open();} ( '+' | '-' ) {named_operator();} term {make(Kind::Unary);} )
    ( {wrap();} ( '+' | '-' | '&' ) {named_operator();} term {make(Kind::Binary);} )*
  ;

term : factor ( {wrap();} ( '*' | '/' | 'mod' | 'rem' ) {named_operator();} factor {make(Kind::Binary);} )* ;

factor
  : primary ( {wrap();} '**' {named_operator();} primary {make(Kind::Binary);} )?
  | {open();} ( 'abs' | 'not' ) {named_operator();} primary {make(Kind::Unary);}
  | {open();} logicalOperator {needs_2008("a logical operator with one operand");} primary {make(Kind::Unary);}
  ;

primary
  : name
  | abstractLiteral unit?
  | BitString {bit_string();}
  | 'null' {word(Kind::Null);}
  | aggregate
  | {open();} 'new' typeMark {make_allocator();}
  ;

abstractLiteral : Integer {number(Kind::Integer);} | Real {number(Kind::Real);} ;

unit : {wrap(); at_value();} UnitName {leaf(Kind::Identifier);} selection* {make(Kind::Physical);} ;

aggregate : {nest();} '(' element ( ',' element )* ')' {make_aggregate();} ;

element : {open();} choice ( {wrap();} moreChoices '=>' expression )? {make_element();} ;

choice : 'others' {word(Kind::Others);} | expression rangeTail? ;

choices : {open();} choice moreChoices ;

moreChoices : ( '|' choice )* {list();} ;

// An expression that 'then', 'is', 'loop' or 'generate' follows.
condition
@init { const Checkpoint start = checkpoint(); }
  : expression
  ;
  catch [const Abandon& abandon] { recover_condition(start, abandon); }

// ---- Assignments, both sequential and concurrent

target : identifier suffix* | otherTarget ;

otherTarget : otherPrefix suffix* {check_value_is_name();} | aggregate {check_value_is(Kind::Aggregate, "a target");} ;

assignment
  : ':=' {only_in(Role::Sequential, "a variable assignment");} conditionalValues ';'
    {make_assignment(Kind::VariableAssign);}
  | '<='
    ( signalOptions conditionalWaveforms ';' {make_assignment(Kind::SignalAssign);}
    | force conditionalValues ';' {make_assignment(Kind::Force);}
    | 'release' {only_in(Role::Sequential, "'release'");} inOrOut? ';' {make(Kind::Release);}
    )
  ;

selectedAssignment
  : 'with' {sequential_needs_2008("a sequential 'with'");} expression {defer(2);} 'select' matching? target
    ( ':=' {only_in(Role::Sequential, "a variable assignment");} selectedValues ';'
      {make_assignment(Kind::VariableAssign);}
    | '<='
      ( signalOptions selectedWaveforms ';' {make_assignment(Kind::SignalAssign);}
      | force selectedValues ';' {make_assignment(Kind::Force);}
      )
    )
  ;

matching : '?' {flag(Flag::Matching);} ;

force : 'force' {only_in(Role::Sequential, "'force'");} inOrOut? ;

signalOptions
  : ( 'guarded' {only_in(Role::Concurrent, "'guarded'"); flag(Flag::Guarded);} )?
    ( 'transport' {flag(Flag::Transport);} | ( 'reject' expression {defer(3);} )? 'inertial' {flag(Flag::Inertial);} )?
  ;

conditionalValues : {open(); open();} expression guard ( otherwise expression guard )* {list();} ;

conditionalWaveforms : {open(); open();} waveform guard ( otherwise waveform guard )* {list();} ;

guard : ( 'when' {sequential_needs_2008("a sequential 'when'");} expression )? {make(Kind::Alternative, 3);} ;

otherwise : 'else' {check_has_condition(); open();} ;

selectedValues : {open(); open();} expression selector ( ',' {open();} expression selector )* {list();} ;

selectedWaveforms : {open(); open();} waveform selector ( ',' {open();} waveform selector )* {list();} ;

selector : 'when' {at(2);} choices {make(Kind::Alternative);} ;

waveform
  : {open();} ( waveElement ( ',' waveElement )* | 'unaffected' {sequential_needs_2008("a sequential 'unaffected'");} )
    {make(Kind::Waveform);}
  ;

waveElement : {open();} expression ( 'after' expression )? {make(Kind::WaveElement, 2);} ;

// ---- Sequential statements

sequentialStatements : {open();} sequentialStatement* {list();} ;

sequentialStatement
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Sequential);}
    ( Identifier {label_or_name();}
      ( ':' {here();} ( identifier namedSequential | otherSequential ) | namedSequential )
    | otherSequential
    )
  ;
  catch [const Abandon& abandon] { recover_item(start, abandon); }

// What follows the first identifier of a target or of a procedure's name.
namedSequential : suffix* ( assignment | ';' {make(Kind::Call);} ) ;

otherSequential
  : otherTarget assignment
  | selectedAssignment
  | ifStatement
  | caseStatement
  | loopStatement
  | assertion
  | 'wait' ( 'on' names )? {at(1);} ( 'until' expression )? {at(2);} ( 'for' expression )? ';' {make(Kind::Wait, 3);}
  | 'report' expression ( 'severity' expression )? ';' {make(Kind::Report, 2);}
  | 'next' loopControl {make(Kind::Next, 2);}
  | 'exit' loopControl {make(Kind::Exit, 2);}
  | 'return' expression? ';' {make(Kind::Return, 1);}
  | 'null' ';' {make(Kind::NullStatement);}
  ;

assertion
  : 'assert' expression ( 'report' expression )? {at(2);} ( 'severity' expression )? ';' {make(Kind::Assert, 3);}
  ;

loopControl : identifier? {at(1);} ( 'when' expression )? ';' ;

ifStatement
  : {compound(); open(); open();} 'if' branch ( {open();} 'elsif' branch )*
    ( {open(); at(1);} 'else' sequentialStatements {make(Kind::Branch);} )? {list();}
    'end' 'if' closing {make(Kind::If);}
  ;

branch : condition 'then' sequentialStatements {make(Kind::Branch);} ;

caseStatement
  : 'case' {compound();} matching? condition 'is' {open();} caseArm+ {list();}
    'end' 'case' '?'? {check_closing_question();} closing {make(Kind::Case);}
  ;

caseArm : {open();} 'when' choices '=>' sequentialStatements {make(Kind::CaseArm);} ;

loopStatement
  : {compound();}
    ( 'for' identifier 'in' discreteRange loopBody {make(Kind::ForLoop);}
    | ( 'while' condition )? {at(1);} loopBody {make(Kind::Loop);}
    )
  ;

loopBody : 'loop' sequentialStatements 'end' 'loop' closing ;

// ---- Concurrent statements

concurrentStatements : {open();} concurrentStatement* {list();} ;

concurrentStatement
@init { const Checkpoint start = checkpoint(); }
  : {nest(Role::Concurrent);}
    ( Identifier {label_or_name();}
      ( ':' {here();} ( identifier namedConcurrent | otherConcurrent | instance | forGenerate ) | namedConcurrent )
    | otherConcurrent
    )
  ;
  catch [const Abandon& abandon] { recover_item(start, abandon); }

// What follows the first identifier of a target or of a procedure's or component's name.
namedConcurrent : suffix* ( assignment | maps ';' {make_instance_or_call();} ) ;

otherConcurrent
  : 'postponed' {flag(Flag::Postponed);} ( identifier namedConcurrent | postponable )
  | postponable
  | block
  | ifGenerate
  | caseGenerate
  ;

postponable : process | assertion | selectedAssignment | otherTarget assignment ;

process
  : 'process' {compound();} ( '(' ( names | 'all' {needs_2008("process (all)"); flag(Flag::All);} ) ')' )? {at(1);}
    'is'? declarations 'begin' sequentialStatements
    'end' ( 'postponed' {check_closing_postponed();} )? 'process' closing {make(Kind::Process);}
  ;

block
  : 'block' {compound(); needs_label("a block");} ( '(' expression ')' )? {at(1);} 'is'?
    ( genericClause ( genericMap ';' )? )? {at(3);} ( portClause ( portMap ';' )? )? {at(5);}
    declarations 'begin' concurrentStatements 'end' 'block' closing {make(Kind::Block);}
  ;

instance : ( 'component' selectedName | unitAspect ) maps ';' {make(Kind::Instance, 3);} ;

forGenerate
  : 'for' {compound();} identifier 'in' discreteRange {open();} 'generate' generateBody EndGenerate closing
    {make(Kind::ForGenerate);}
  ;

ifGenerate
  : {compound(); open(); open();} 'if' generateBranch
    ( {open();} 'elsif' {needs_2008("'elsif' in a generate statement");} generateBranch )*
    ( {open();} 'else' {needs_2008("'else' in a generate statement");} ( declaredName ':' )? 'generate' generateBody )?
    {list();} EndGenerate closing {needs_label("a generate statement"); make(Kind::IfGenerate);}
  ;

generateBranch : condition ( alternativeLabel condition )? 'generate' generateBody ;

caseGenerate
  : 'case' {compound(); needs_2008("'case ... generate'");} condition 'generate' {open();} generateArm+ {list();}
    EndGenerate closing {needs_label("a generate statement"); make(Kind::CaseGenerate);}
  ;

generateArm
  : {open(); at(1);} 'when' choice ( alternativeLabel choice )? {wrap();} moreChoices '=>' generateBody
  ;

// What was read as a condition or a choice turns out to be a label.
alternativeLabel : ':' {needs_2008("a label on an alternative"); named_by_value();} ;

generateBody
  : {at(2); open();} ( declaration* 'begin' )? {list();} concurrentStatements
    ( 'end' {needs_2008("'end' after the body of a generate statement");} closing )? {make(Kind::GenerateBody);}
  ;
